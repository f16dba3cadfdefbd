package org.safeshar.formats;

import java.io.IOException;
import org.safeshar.bytes.Bytes;

/** Reads the codes of compress, and knows the string that each stands for. */
final class LzwCodes {
  static final int HEADER = 3;
  static final int LONGEST_STRING = 1 << 16;

  private static final int FEWEST_BITS = 9;
  private static final int MOST_BITS = 16;
  private static final int BLOCK_MODE = 0x80;
  private static final int CLEAR = 256;
  private static final int HEAP_PER_CODE = 12;
  private static final int STEPS_PER_CODE = 3;

  private final Bytes stream;
  private final Meter meter;
  private final int mostBits;
  private final boolean mayClear;
  private final char[] prefixes;
  private final byte[] suffixes;
  private final byte[] firsts;
  private final int[] lengths;
  private final int[] finalZeros;
  private int bits = FEWEST_BITS;
  private int free;
  private int code = -1;
  private long position = 8 * HEADER;
  private long groupStart = position;

  LzwCodes(Bytes stream, Meter meter) throws IOException {
    this.stream = stream;
    this.meter = meter;
    this.mostBits = (int) Decoder.littleEndian(stream, 2, 1) & 0x1F;
    if (mostBits < FEWEST_BITS || mostBits > MOST_BITS) {
      throw new IOException("compressed with " + mostBits + " bits");
    }
    int size = 1 << mostBits;
    meter.step((long) HEAP_PER_CODE * size / 32);
    this.mayClear = (stream.at(2) & BLOCK_MODE) != 0;
    this.free = mayClear ? CLEAR + 1 : CLEAR;
    this.prefixes = new char[size];
    this.suffixes = new byte[size];
    this.firsts = new byte[size];
    this.lengths = new int[size];
    this.finalZeros = new int[size];
    for (int value = 0; value < CLEAR; value++) {
      suffixes[value] = (byte) value;
      firsts[value] = (byte) value;
      lengths[value] = 1;
    }
    finalZeros[0] = 1;
  }

  /** Moves to the next string, and returns false at the end of the bytes. */
  boolean next() throws IOException {
    int previous = code;
    int next = readCode();
    while (next == CLEAR && mayClear) {
      startGroup(FEWEST_BITS);
      free = CLEAR + 1;
      previous = -1;
      next = readCode();
    }
    if (next < 0) {
      return false;
    }
    if (next > free || (previous < 0 && next >= CLEAR)) {
      throw new IOException("invalid code");
    }
    if (previous >= 0 && free < lengths.length) {
      prefixes[free] = (char) previous;
      firsts[free] = firsts[previous];
      suffixes[free] = firsts[next];
      lengths[free] = lengths[previous] + 1;
      finalZeros[free] = suffixes[free] == 0 ? finalZeros[previous] + 1 : 0;
      free++;
    }
    code = next;
    return true;
  }

  private int readCode() {
    meter.step(STEPS_PER_CODE);
    if (free >= 1 << bits && bits < mostBits) {
      startGroup(bits + 1);
    }
    if (position + bits > 8 * stream.length()) {
      return -1;
    }
    long at = position >> 3;
    int word = stream.at(at) | stream.at(at + 1) << 8 | stream.at(at + 2) << 16;
    int value = word >> (int) (position & 7) & ((1 << bits) - 1);
    position += bits;
    return value;
  }

  // Codes are written eight at a time, and a change of width leaves the rest of the eight unused.
  private void startGroup(int width) {
    position += Math.floorMod(groupStart - position, 8 * bits);
    groupStart = position;
    bits = width;
  }

  /** Returns the length of the string. */
  int length() {
    return lengths[code];
  }

  /** Returns how many zeros the string ends with. */
  int finalZeros() {
    return finalZeros[code];
  }

  /** Returns where the stream ends if this string is its last. */
  long end() {
    return (position + 7) >> 3;
  }

  /** Writes the string into an array. */
  void copyTo(byte[] target, int start) {
    int link = code;
    for (int at = start + lengths[code] - 1; at >= start; at--) {
      target[at] = suffixes[link];
      link = prefixes[link];
    }
  }
}
