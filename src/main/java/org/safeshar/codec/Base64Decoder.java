package org.safeshar.codec;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Chunks;

/**
 * Decodes base64 piece by piece. Unlike the JDK's decoder it keeps what came before a fault, and
 * goes on after padding, as GNU's does.
 */
public final class Base64Decoder {
  private static final int PIECE = 16 << 10;
  static final int[] VALUES = values();

  private final boolean ignoreGarbage;
  private int bits;
  // How many characters of the current group of four have been read.
  private int position;
  private boolean padding;
  private int failedAt = -1;
  private long lineFeeds;

  Base64Decoder(boolean ignoreGarbage) {
    this.ignoreGarbage = ignoreGarbage;
  }

  private static int[] values() {
    String digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    int[] values = new int[256];
    Arrays.fill(values, -1);
    for (int i = 0; i < digits.length(); i++) {
      values[digits.charAt(i)] = i;
    }
    return values;
  }

  /**
   * Decodes text in which line ends may stand anywhere. The output is charged as produced.
   *
   * @param ignoreGarbage whether to pass over all other characters too
   */
  public static Decoded decode(Bytes text, boolean ignoreGarbage, Budget budget) {
    Base64Decoder decoder = new Base64Decoder(ignoreGarbage);
    BytesBuilder out = new BytesBuilder(budget);
    byte[] decoded = new byte[(int) Math.min(PIECE, text.length())];
    for (Chunks chunks = text.chunks(); chunks.next(); ) {
      for (int from = chunks.start(); from < chunks.end(); from += PIECE) {
        int to = Math.min(chunks.end(), from + PIECE);
        int count = decoder.decode(chunks.array(), from, to, decoded);
        // What is no digit takes the slow path.
        budget.step(to - from - count * 2 / 3 + 1L);
        out.append(decoded, 0, count);
        if (decoder.hasFailed()) {
          long end = chunks.offset() + decoder.failedAt - chunks.start();
          return new Decoded(out.build(), Ending.CORRUPT, end, text.slice(0, end).count('\n'));
        }
      }
    }
    Ending ending = decoder.isAtBoundary() ? Ending.COMPLETE : Ending.CUT_SHORT;
    return new Decoded(out.build(), ending, text.length(), decoder.lineFeeds);
  }

  /** Decodes a short string, or returns null if it is not base64. */
  static @Nullable String decodeWord(String word) {
    Base64Decoder decoder = new Base64Decoder(false);
    byte[] text = word.getBytes(StandardCharsets.ISO_8859_1);
    byte[] decoded = new byte[text.length];
    int count = decoder.decode(text, 0, text.length, decoded);
    return decoder.hasFailed() ? null : new String(decoded, 0, count, StandardCharsets.ISO_8859_1);
  }

  static boolean isDigit(int character) {
    return VALUES[character] >= 0;
  }

  boolean hasFailed() {
    return failedAt >= 0;
  }

  boolean isAtBoundary() {
    return position == 0;
  }

  /** Decodes a range into an array at least as long, and returns how many bytes that gave. */
  int decode(byte[] text, int from, int to, byte[] target) {
    int count = 0;
    int at = from;
    while (at < to) {
      while (position == 0 && at + 4 <= to) {
        int group =
            (VALUES[text[at] & 0xFF] << 18)
                | (VALUES[text[at + 1] & 0xFF] << 12)
                | (VALUES[text[at + 2] & 0xFF] << 6)
                | VALUES[text[at + 3] & 0xFF];
        if (group < 0) {
          break;
        }
        target[count] = (byte) (group >> 16);
        target[count + 1] = (byte) (group >> 8);
        target[count + 2] = (byte) group;
        count += 3;
        at += 4;
      }
      if (at == to) {
        break;
      }
      int character = text[at] & 0xFF;
      if (isDigit(character) && !padding) {
        bits = (bits << 6) | VALUES[character];
        if (position > 0) {
          target[count++] = (byte) (bits >> (6 - 2 * position));
        }
        position = (position + 1) % 4;
      } else if (!takeOther(character)) {
        failedAt = at;
        break;
      }
      at++;
    }
    return count;
  }

  private boolean takeOther(int character) {
    if (character == '=' && position >= 2) {
      position = (position + 1) % 4;
      padding = position != 0;
      return true;
    }
    if (character == '\n') {
      lineFeeds++;
      return true;
    }
    return character == '\r' || (ignoreGarbage && character != '=' && !isDigit(character));
  }
}
