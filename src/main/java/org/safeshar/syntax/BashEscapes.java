package org.safeshar.syntax;

import java.nio.charset.StandardCharsets;
import org.safeshar.bytes.Ascii;

/** Bash's backslash escapes, in the four places where they differ. Code points become UTF-8. */
public enum BashEscapes {
  /** In {@code $'...'}. */
  QUOTES,
  /** In the format of {@code printf}. */
  FORMAT,
  /** In an argument of {@code printf} for {@code %b}. */
  ARGUMENT,
  /** In an argument of {@code echo -e}. */
  ECHO;

  private static final String LETTERS = "abeEfnrtv\\";
  private static final String MEANINGS = "\007\b\033\033\f\n\r\t\013\\";

  /** Returns the text that stands between {@code $'} and {@code '}, decoded. A NUL ends it. */
  public static String unquote(String text) {
    StringBuilder out = new StringBuilder(text.length());
    QUOTES.decode(text, out);
    int nul = out.indexOf("\0");
    return nul < 0 ? out.toString() : out.substring(0, nul);
  }

  /** Appends the decoded text, and returns false if a {@code \c} ended the output. */
  public boolean decode(String text, StringBuilder out) {
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c != '\\' || at == text.length()) {
        out.append(c);
      } else if (text.charAt(at) == 'c' && (this == ARGUMENT || this == ECHO)) {
        return false;
      } else {
        at = escape(text, at, out);
      }
    }
    return true;
  }

  /** Decodes what follows a backslash, and returns where the text goes on. */
  private int escape(String text, int at, StringBuilder out) {
    char c = text.charAt(at);
    boolean inCode = this == QUOTES || this == FORMAT;
    if (LETTERS.indexOf(c) >= 0) {
      out.append(MEANINGS.charAt(LETTERS.indexOf(c)));
      return at + 1;
    } else if (inCode && "'\"?".indexOf(c) >= 0) {
      out.append(c);
      return at + 1;
    } else if (c == '0' || (Ascii.isOctalDigit(c) && this != ECHO)) {
      int end = endOfDigits(text, at, c == '0' && !inCode ? 4 : 3, 8);
      out.append((char) (Integer.parseInt(text, at, end, 8) & 0xFF));
      return end;
    } else if (c == 'c' && this == QUOTES && at + 1 < text.length()) {
      char letter = text.charAt(at + 1);
      out.append((char) (letter == '?' ? 0x7F : letter & 0x1F));
      return at + (text.startsWith("\\\\", at + 1) ? 3 : 2);
    }
    int end = endOfDigits(text, at + 1, c == 'x' ? 2 : c == 'u' ? 4 : c == 'U' ? 8 : 0, 16);
    if (end == at + 1) {
      out.append('\\');
      return at;
    }
    int value = Integer.parseUnsignedInt(text, at + 1, end, 16);
    if (c == 'x') {
      out.append((char) value);
    } else if (Character.isValidCodePoint(value)) {
      byte[] encoded = Character.toString(value).getBytes(StandardCharsets.UTF_8);
      out.append(new String(encoded, StandardCharsets.ISO_8859_1));
    }
    return end;
  }

  private static int endOfDigits(String text, int start, int most, int radix) {
    int end = start;
    while (end < Math.min(text.length(), start + most)
        && Character.digit(text.charAt(end), radix) >= 0) {
      end++;
    }
    return end;
  }
}
