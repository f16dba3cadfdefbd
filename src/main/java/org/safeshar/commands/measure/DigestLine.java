package org.safeshar.commands.measure;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.model.Measure;

/**
 * A line of a list of digests: {@code DIGEST NAME}, or BSD's {@code MD5 (NAME) = DIGEST}. A leading
 * backslash says that the name is escaped.
 */
record DigestLine(Measure measure, String digest, String name) {
  private static final String HEX_DIGITS = Ascii.DIGITS + "abcdefABCDEF";

  /** Returns what a line says, or null if it is not well formed. Its length tells the measure. */
  static @Nullable DigestLine parse(String line) {
    String text = line.stripLeading();
    boolean escaped = text.startsWith("\\");
    text = text.substring(escaped ? 1 : 0, text.length() - (text.endsWith("\r") ? 1 : 0));
    int digits = Ascii.skip(text, 0, HEX_DIGITS);
    int open = text.indexOf(" (");
    Measure tag = open < 0 ? null : Digests.named(text.substring(0, open));
    int close = text.lastIndexOf(") = ");
    String digest;
    String name;
    if (tag != null && close >= open + 2) {
      name = text.substring(open + 2, close);
      digest = text.substring(close + ") = ".length());
    } else if (text.length() > digits + 1 && Ascii.isSpace(text.charAt(digits))) {
      char marker = text.charAt(digits + 1);
      name = text.substring(digits + (marker == ' ' || marker == '*' ? 2 : 1));
      digest = text.substring(0, digits);
    } else {
      return null;
    }
    name = escaped ? unescape(name) : name;
    Measure measure = Digests.withDigits(digest.length());
    if (name == null
        || measure == null
        || (tag != null && tag != measure)
        || !Ascii.stripEnd(digest, HEX_DIGITS).isEmpty()) {
      return null;
    }
    return new DigestLine(measure, digest.toLowerCase(Locale.ROOT), name);
  }

  private static @Nullable String unescape(String name) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c == '\\') {
        int kind = ++i < name.length() ? "\\nr".indexOf(name.charAt(i)) : -1;
        if (kind < 0) {
          return null;
        }
        c = "\\\n\r".charAt(kind);
      }
      plain.append(c);
    }
    return plain.toString();
  }

  static String escape(String name) {
    return name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
  }
}
