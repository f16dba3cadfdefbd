package org.safeshar.bytes;

/** The kinds and cases of bytes in the C locale, where no byte above 127 has any. */
public final class Ascii {
  /** The decimal digits. */
  public static final String DIGITS = "0123456789";

  private static final int CASE_BIT = 0x20;

  private Ascii() {}

  /** Returns whether a byte is a decimal digit. */
  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Returns whether a byte is an octal digit. */
  public static boolean isOctalDigit(int c) {
    return c >= '0' && c <= '7';
  }

  /** Returns whether a byte is a capital letter. */
  public static boolean isUpper(int c) {
    return c >= 'A' && c <= 'Z';
  }

  /** Returns whether a byte is a space or a tab. */
  public static boolean isBlank(int c) {
    return c == ' ' || c == '\t';
  }

  /** Returns whether a byte is a letter. */
  public static boolean isLetter(int c) {
    return (c | CASE_BIT) >= 'a' && (c | CASE_BIT) <= 'z';
  }

  /** Returns whether a byte is white space. */
  public static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  /** Returns where the run of these characters that starts at an index ends. */
  public static int skip(String text, int from, String characters) {
    int end = from;
    while (end < text.length() && characters.indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }

  /** Returns where the run of these characters that ends at an index starts. */
  public static int skipBack(String text, int from, String characters) {
    int start = from;
    while (start > 0 && characters.indexOf(text.charAt(start - 1)) >= 0) {
      start--;
    }
    return start;
  }

  /** Returns the text without any of these characters at its end. */
  public static String stripEnd(String text, String characters) {
    return text.substring(0, skipBack(text, text.length(), characters));
  }

  /** Returns whether the text is one or more digits. */
  public static boolean isNumber(String text) {
    return !text.isEmpty() && skip(text, 0, DIGITS) == text.length();
  }

  /** Returns a letter in lower case, and any other byte as it is. */
  public static int toLower(int c) {
    return isLetter(c) ? c | CASE_BIT : c;
  }

  /** Returns a letter in upper case, and any other byte as it is. */
  public static int toUpper(int c) {
    return isLetter(c) ? c & ~CASE_BIT : c;
  }
}
