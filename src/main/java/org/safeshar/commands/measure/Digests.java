package org.safeshar.commands.measure;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Measure;

/** The digests that utilities can be asked for. */
final class Digests {
  private static final Map<Measure, Integer> DIGITS =
      Map.of(
          Measure.MD5,
          32,
          Measure.SHA1,
          40,
          Measure.SHA224,
          56,
          Measure.SHA256,
          64,
          Measure.SHA384,
          96,
          Measure.SHA512,
          128);

  private Digests() {}

  /** Returns the digest with a name such as {@code sha256}, in any case, or null. */
  static @Nullable Measure named(String name) {
    for (Measure measure : DIGITS.keySet()) {
      if (measure.name().equalsIgnoreCase(name)) {
        return measure;
      }
    }
    return null;
  }

  /** Returns the digest that has this many hexadecimal digits, or null. */
  static @Nullable Measure withDigits(int count) {
    for (Map.Entry<Measure, Integer> entry : DIGITS.entrySet()) {
      if (entry.getValue() == count) {
        return entry.getKey();
      }
    }
    return null;
  }
}
