package org.safeshar.commands.measure;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.model.Measure;

/**
 * A line of a list of digests: {@code DIGEST NAME}, or BSD's {@code MD5 (NAME) = DIGEST}. A leading
 * backslash says that the name is escaped.
 */
record DigestLine(String digest, String name) {
  /** Returns the digest and name on a line, or null if it is not well formed. */
  static @Nullable DigestLine parse(String line, Measure measure) {
    int digits = measure == Measure.MD5 ? 32 : measure == Measure.SHA1 ? 40 : 64;
    String text = line.stripLeading();
    boolean escaped = text.startsWith("\\");
    text = text.substring(escaped ? 1 : 0, text.length() - (text.endsWith("\r") ? 1 : 0));
    String tag = measure.name() + " (";
    int close = text.lastIndexOf(") = ");
    String digest;
    String name;
    if (text.startsWith(tag) && close >= tag.length()) {
      name = text.substring(tag.length(), close);
      digest = text.substring(close + ") = ".length());
    } else if (text.length() > digits + 1 && Ascii.isSpace(text.charAt(digits))) {
      char marker = text.charAt(digits + 1);
      name = text.substring(digits + (marker == ' ' || marker == '*' ? 2 : 1));
      digest = text.substring(0, digits);
    } else {
      return null;
    }
    name = escaped ? unescape(name) : name;
    if (name == null
        || digest.length() != digits
        || !Ascii.stripEnd(digest, Ascii.DIGITS + "abcdefABCDEF").isEmpty()) {
      return null;
    }
    return new DigestLine(digest.toLowerCase(Locale.ROOT), name);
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
