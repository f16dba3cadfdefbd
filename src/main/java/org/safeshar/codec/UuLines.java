package org.safeshar.codec;

import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.LineReader;

/** Tells the lines of a uuencoded block from the text around them, without decoding. */
public final class UuLines {
  /** Encoders add a guard, a checksum or a sequence letter. More means two lines were joined. */
  static final int MOST_EXTRA_CHARACTERS = 4;

  private static final int USUAL_BYTES = 45;
  private static final int SHORTEST_FULL_BASE64 = 60;

  /** The digits of xxencode, which is classic uuencode in an alphabet that survives EBCDIC. */
  static final String XX_DIGITS =
      "+-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

  private UuLines() {}

  /** Returns whether the line ends a block: {@code end}, or {@code ====} for base64. */
  public static boolean isEnd(LineReader line, boolean base64) {
    String end = base64 ? "====" : "end";
    return line.startsWith(end) && trimmedLength(line) == end.length();
  }

  /**
   * Returns whether the line is a body line of full length, which prose hardly ever is. Use it to
   * find where a body resumes.
   */
  public static boolean isFullBody(LineReader line, boolean base64) {
    int length = trimmedLength(line);
    if (base64) {
      return length >= SHORTEST_FULL_BASE64 && length % 4 == 0 && mightBeBody(line, true);
    }
    return line.at(0) == ' ' + USUAL_BYTES
        ? isExactBody(line)
        : line.at(0) == XX_DIGITS.charAt(USUAL_BYTES) && isXx(line);
  }

  /** Returns whether the line is a classic body line with all the characters that it announces. */
  public static boolean isExactBody(LineReader line) {
    return isXx(line)
        || (mightBeBody(line, false) && lengthWithoutReturn(line) > charactersFor(byteCount(line)));
  }

  /** Returns whether the line is one of xxencode, which has no blanks to lose. */
  static boolean isXx(LineReader line) {
    int count = XX_DIGITS.indexOf(line.at(0));
    int length = trimmedLength(line);
    if (count < 0 || length != usualLength(count)) {
      return false;
    }
    for (int i = 1; i < length; i++) {
      int digit = line.at(i);
      if (!Ascii.isLetter(digit) && !Ascii.isDigit(digit) && digit != '+' && digit != '-') {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether the line could be decoded, supposing that it lost trailing blanks. A short line
   * in capitals passes too, so use it only next to lines that are known to belong.
   */
  public static boolean mightBeBody(LineReader line, boolean base64) {
    int length = trimmedLength(line);
    if (length == 0) {
      return false;
    }
    if (base64) {
      return isBase64(line, length);
    }
    if (isXx(line)) {
      return true;
    }
    int count = byteCount(line);
    if (count < 0 || hasExcess(line, count)) {
      return false;
    }
    for (int i = Math.min(length - 1, charactersFor(count)); i > 0; i--) {
      if (!isClassic(line.at(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBase64(LineReader line, int length) {
    int digits = 0;
    while (digits < length && Base64Decoder.isDigit(line.at(digits))) {
      digits++;
    }
    int end = digits;
    while (line.at(end) == '=') {
      end++;
    }
    return digits > 0 && end == length && end - digits <= 2;
  }

  /** Returns how many bytes a classic line announces, or -1 if its first character can't say. */
  static int byteCount(LineReader line) {
    return isClassic(line.at(0)) ? (line.at(0) - ' ') & 63 : -1;
  }

  /** Returns how many characters carry the bits of this many bytes. */
  static int charactersFor(int byteCount) {
    return (byteCount * 4 + 2) / 3;
  }

  /** Returns the length of a line that holds this many bytes and nothing more. */
  static int usualLength(int byteCount) {
    return 1 + (byteCount + 2) / 3 * 4;
  }

  static boolean hasExcess(LineReader line, int byteCount) {
    int usual = usualLength(byteCount);
    int most = usual + MOST_EXTRA_CHARACTERS;
    if (line.length() <= most || trimmedLength(line) <= most) {
      return false;
    }
    // No data follows a short line, so what a guard letter sets off there hides nothing. HP-UX's
    // shar probes uudecode with such a line.
    boolean isLast = byteCount > 0 && byteCount < USUAL_BYTES;
    return !isLast || isClassic(line.at(usual)) || line.text().strip().indexOf(' ', usual) >= 0;
  }

  /**
   * Returns how many characters transport has put before a line: SMTP's second dot, or the "- " of
   * PGP and digests. Both are digits too, so only the length tells.
   *
   * @param guards how many characters the block's other lines have after their data
   * @param blanks whether the block may have blanks among its digits
   */
  static int escapeLength(LineReader line, int guards, boolean blanks) {
    int escape = line.startsWith("..") ? 1 : line.startsWith("- -") ? 2 : 0;
    if (escape == 0) {
      return 0;
    }
    boolean tooLong = trimmedLength(line) > usualLength(byteCount(line)) + guards;
    return tooLong || (escape == 2 && !blanks) ? escape : 0;
  }

  static boolean isClassic(int character) {
    return character >= ' ' && character <= '`';
  }

  static boolean isBlank(int character) {
    return character == ' ' || character == '\t' || character == '\r';
  }

  static int trimmedLength(LineReader line) {
    int length = line.length();
    while (length > 0 && isBlank(line.at(length - 1))) {
      length--;
    }
    return length;
  }

  static int lengthWithoutReturn(LineReader line) {
    int length = line.length();
    return length > 0 && line.at(length - 1) == '\r' ? length - 1 : length;
  }
}
