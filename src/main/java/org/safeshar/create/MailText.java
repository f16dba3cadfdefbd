package org.safeshar.create;

import java.nio.charset.StandardCharsets;
import org.safeshar.model.SafeText;

/** Decides whether bytes would pass through mail unchanged. */
final class MailText {
  /** The longest line that stays readable. Longer ones get folded on some routes. */
  static final int LONGEST_LINE = 200;

  private MailText() {}

  /** Returns whether the bytes are whole, short lines of printable text with no trailing blank. */
  static boolean isSafe(byte[] data, int from, int to, boolean allowUtf8) {
    int lineStart = from;
    boolean lineIsAscii = true;
    for (int at = from; at < to; at++) {
      byte value = data[at];
      if (value == '\n') {
        boolean endsInBlank = at > lineStart && (data[at - 1] == ' ' || data[at - 1] == '\t');
        if (endsInBlank
            || at - lineStart > LONGEST_LINE
            || (!lineIsAscii && !isVisibleUtf8(data, lineStart, at))) {
          return false;
        }
        lineStart = at + 1;
        lineIsAscii = true;
      } else if (value < 0 && allowUtf8) {
        lineIsAscii = false;
      } else if ((value < ' ' && value != '\t') || value == 0x7F) {
        return false;
      }
    }
    return lineStart == to;
  }

  private static boolean isVisibleUtf8(byte[] data, int from, int to) {
    String line = new String(data, from, to - from, StandardCharsets.UTF_8).replace('\t', ' ');
    return line.indexOf(0xFFFD) < 0 && SafeText.escape(line).equals(line);
  }

  /** Returns the end of the last whole line in a range, or its end if no line ends near that. */
  static int lineBoundary(byte[] data, int from, int to) {
    for (int at = to; at > Math.max(from, to - LONGEST_LINE - 1); at--) {
      if (data[at - 1] == '\n') {
        return at;
      }
    }
    return to;
  }
}
