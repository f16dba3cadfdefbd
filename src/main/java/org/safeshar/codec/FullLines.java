package org.safeshar.codec;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;

/**
 * The fast path of {@link UuDecoder}: lines of 45 bytes that all have one length, so that no line
 * end has to be searched for. It stops before any other line, and judges nothing.
 */
final class FullLines {
  static final int BYTES = 45;
  private static final int CHARACTERS = 60;
  private static final int FIRST_BATCH = 16;
  private static final int LARGEST_BATCH = 512;
  private static final int STEPS_PER_LINE = 12;

  private final int[] values;
  private final int prefixLength;
  private byte[] text = new byte[0];
  private byte[] decoded = new byte[0];
  private int flags;

  /** The values are negative for a character that is no digit. */
  FullLines(int[] values, boolean hasLengthCharacter) {
    this.values = values;
    this.prefixLength = hasLengthCharacter ? 1 : 0;
  }

  /** Returns whether a line of this length, with its line end, can be one of these. */
  boolean fits(long lineLength) {
    return lineLength == prefixLength + CHARACTERS + 1
        || lineLength == prefixLength + CHARACTERS + 2;
  }

  /** Decodes the lines of this length at the start of the body, and returns how many there were. */
  long decode(Bytes body, int lineLength, BytesBuilder out, Budget budget) {
    long lines = 0;
    // Batches grow, so that little is copied in vain when the run is short.
    for (int batch = FIRST_BATCH; ; batch = Math.min(2 * batch, LARGEST_BATCH)) {
      int count = (int) Math.min(batch, body.length() / lineLength - lines);
      if (text.length < count * lineLength) {
        text = new byte[count * lineLength];
        decoded = new byte[count * lineLength];
      }
      budget.step((long) STEPS_PER_LINE * count);
      body.copyTo(lines * lineLength, text, 0, count * lineLength);
      int done = 0;
      while (done < count && decodeLine(done * lineLength, lineLength, done * BYTES)) {
        done++;
      }
      out.append(decoded, 0, done * BYTES);
      lines += done;
      if (done < batch) {
        return lines;
      }
    }
  }

  private boolean decodeLine(int start, int length, int target) {
    int end = start + prefixLength + CHARACTERS;
    return (prefixLength == 0 || values[text[start] & 0xFF] == BYTES)
        && text[start + length - 1] == '\n'
        && (end == start + length - 1 || text[end] == '\r')
        && decodeGroups(text, start + prefixLength, decoded, target, BYTES);
  }

  /** Decodes groups of four digits until there are enough bytes, and says if all were digits. */
  boolean decodeGroups(byte[] digits, int from, byte[] target, int targetStart, int count) {
    int[] table = values;
    int seen = 0;
    for (int at = from, to = targetStart; to < targetStart + count; at += 4, to += 3) {
      int first = table[digits[at] & 0xFF];
      int second = table[digits[at + 1] & 0xFF];
      int third = table[digits[at + 2] & 0xFF];
      int fourth = table[digits[at + 3] & 0xFF];
      seen |= first | second | third | fourth;
      int group = (first << 18) | (second << 12) | (third << 6) | fourth;
      target[to] = (byte) (group >> 16);
      target[to + 1] = (byte) (group >> 8);
      target[to + 2] = (byte) group;
    }
    if (seen < 0) {
      return false;
    }
    flags |= seen;
    return true;
  }

  /** Returns whether any digit so far had this flag in its value. */
  boolean hasSeen(int flag) {
    return (flags & flag) != 0;
  }
}
