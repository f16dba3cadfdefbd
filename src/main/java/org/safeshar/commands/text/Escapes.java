package org.safeshar.commands.text;

import org.jspecify.annotations.Nullable;

/** Decodes backslash escapes. The utilities agree on the letters and differ in the numbers. */
public enum Escapes {
  /** echo and printf's {@code %b}: {@code \0nnn} or {@code \nnn}, and {@code \c} ends output. */
  ECHO("abefnrtv"),
  /** printf's format: {@code \nnn}. */
  FORMAT("abefnrtv"),
  /** tr's sets: {@code \nnn}, as far as it fits a byte. */
  TR("abfnrtv"),
  /** awk: {@code \nnn} and {@code \xhh}. */
  AWK("abfnrtv"),
  /** GNU sed: {@code \dnnn}, {@code \onnn}, {@code \xhh} and {@code \cX}. */
  SED("afnrtv");

  private static final String LETTERS = "abefnrtv";
  private static final String CONTROLS = "\007\b\033\f\n\r\t\013";

  private final String letters;

  Escapes(String letters) {
    this.letters = letters;
  }

  /**
   * A decoded escape.
   *
   * @param value the byte
   * @param end the index after the escape
   */
  public record Escape(char value, int end) {}

  /** Decodes the escape whose backslash stands at an index, or returns null if it names no byte. */
  public @Nullable Escape at(String text, int backslash) {
    int next = backslash + 1;
    if (next >= text.length()) {
      return null;
    }
    char kind = text.charAt(next);
    if (kind == '\\') {
      return new Escape('\\', next + 1);
    }
    if (letters.indexOf(kind) >= 0) {
      return new Escape(CONTROLS.charAt(LETTERS.indexOf(kind)), next + 1);
    }
    if (kind == 'x' && (this == SED || this == AWK)) {
      return number(text, next + 1, 16, 2);
    }
    if (this != SED) {
      int digits = this == ECHO && kind == '0' ? 4 : 3;
      return number(text, next, 8, this == TR && kind > '3' ? 2 : digits);
    }
    if (kind == 'c' && next + 1 < text.length()) {
      char key = text.charAt(next + 1);
      return new Escape((char) ((key >= 'a' && key <= 'z' ? key - 32 : key) ^ 64), next + 2);
    }
    return kind == 'd' || kind == 'o' ? number(text, next + 1, kind == 'd' ? 10 : 8, 3) : null;
  }

  private static @Nullable Escape number(String text, int start, int radix, int mostDigits) {
    int value = 0;
    int end = start;
    int last = Math.min(text.length(), start + mostDigits);
    while (end < last && Character.digit(text.charAt(end), radix) >= 0) {
      value = value * radix + Character.digit(text.charAt(end++), radix);
    }
    return end == start ? null : new Escape((char) (value & 0xFF), end);
  }

  /**
   * Appends a text with its escapes decoded. An unknown escape keeps its backslash, except in awk
   * and sed.
   *
   * @return false if echo's {@code \c} ended the output
   */
  public boolean decode(String text, StringBuilder out) {
    int next = 0;
    for (int found = text.indexOf('\\'); found >= 0; found = text.indexOf('\\', next)) {
      out.append(text, next, found);
      Escape escape = at(text, found);
      if (escape != null) {
        out.append(escape.value());
        next = escape.end();
      } else if (this == ECHO && text.startsWith("c", found + 1)) {
        return false;
      } else {
        next = found + 1;
        if ((this != AWK && this != SED) || next == text.length()) {
          out.append('\\');
        }
      }
    }
    out.append(text, next, text.length());
    return true;
  }

  /** Returns a text with its escapes decoded. */
  public String decode(String text) {
    StringBuilder out = new StringBuilder(text.length());
    decode(text, out);
    return out.toString();
  }
}
