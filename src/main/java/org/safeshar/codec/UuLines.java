package org.safeshar.codec;

import org.safeshar.bytes.LineReader;

/** Tells the lines of a uuencoded block from the text around them, without decoding. */
public final class UuLines {
  /** Encoders add a guard, a checksum or a sequence letter. More means two lines were joined. */
  static final int MOST_EXTRA_CHARACTERS = 4;

  private static final int USUAL_BYTES = 45;
  private static final int SHORTEST_FULL_BASE64 = 60;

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
    return line.at(0) == ' ' + USUAL_BYTES && isExactBody(line);
  }

  /** Returns whether the line is a classic body line with all the characters that it announces. */
  public static boolean isExactBody(LineReader line) {
    return mightBeBody(line, false) && lengthWithoutReturn(line) > charactersFor(byteCount(line));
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

  static boolean hasExcess(LineReader line, int byteCount) {
    int most = 1 + (byteCount + 2) / 3 * 4 + MOST_EXTRA_CHARACTERS;
    return line.length() > most && trimmedLength(line) > most;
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
