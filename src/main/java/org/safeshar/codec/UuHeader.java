package org.safeshar.codec;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.LineReader;

/**
 * The {@code begin} line of a uuencoded block.
 *
 * @param base64 whether the body is base64 rather than classic
 * @param mode the twelve mode bits
 * @param name the file's name with one byte in each character, decoded but not judged
 */
public record UuHeader(boolean base64, int mode, String name) {
  /** How much of a line a {@link LineReader} must show to the methods of this package. */
  public static final int LONGEST_LINE = 8192;

  // Some encoders print the whole of st_mode, as in 100644.
  private static final int MOST_MODE_DIGITS = 7;

  /** Returns the header on the current line, or null if there is none. */
  public static @Nullable UuHeader parse(LineReader line) {
    return line.startsWith("begin") && line.length() < LONGEST_LINE ? parse(line.text()) : null;
  }

  /** Returns the header that a line without its line feed holds, or null. */
  public static @Nullable UuHeader parse(String line) {
    if (!line.startsWith("begin")) {
      return null;
    }
    boolean base64 = false;
    boolean encodedName = false;
    int at = "begin".length();
    while (!line.startsWith(" ", at)) {
      if (!base64 && line.startsWith("-base64", at)) {
        base64 = true;
        at += "-base64".length();
      } else if (!encodedName && line.startsWith("-encoded", at)) {
        encodedName = true;
        at += "-encoded".length();
      } else {
        return null;
      }
    }
    int modeStart = skipBlanks(line, at);
    int modeEnd = Ascii.skip(line, modeStart, "01234567");
    int nameStart = skipBlanks(line, modeEnd);
    if (nameStart == modeEnd || modeEnd - modeStart > MOST_MODE_DIGITS) {
      return null;
    }
    String written = withoutTrailingBlanks(line.substring(nameStart));
    String name = encodedName ? Base64Decoder.decodeWord(written) : written;
    if (name == null || name.isEmpty()) {
      return null;
    }
    return new UuHeader(base64, Integer.parseInt(line, modeStart, modeEnd, 8) & 07777, name);
  }

  private static int skipBlanks(String line, int from) {
    int at = from;
    while (line.startsWith(" ", at) || line.startsWith("\t", at)) {
      at++;
    }
    return at;
  }

  private static String withoutTrailingBlanks(String text) {
    int end = text.length();
    while (end > 0 && UuLines.isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(0, end);
  }
}
