package org.safeshar.input;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** Reads single bytes at offsets that mostly move forward, faster than {@link Bytes#at}. */
final class ByteWindow {
  private static final int SIZE = 512;
  private static final int BEHIND = 32;

  private final Bytes bytes;
  private final Budget budget;
  private final byte[] buffer = new byte[SIZE];
  private long start;
  private int count;

  ByteWindow(Layer layer) {
    this.bytes = layer.text();
    this.budget = layer.budget();
  }

  long length() {
    return bytes.length();
  }

  /** Returns whether a string in lower case stands at an offset, in any case. */
  boolean holds(long offset, String lower) {
    for (int i = 0; i < lower.length(); i++) {
      if (Character.toLowerCase(at(offset + i)) != lower.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the byte at an offset as 0 to 255, or -1 outside the text. */
  int at(long offset) {
    if (offset < start || offset >= start + count) {
      if (offset < 0 || offset >= bytes.length()) {
        return -1;
      }
      start = Math.max(0, offset - BEHIND);
      count = (int) Math.min(SIZE, bytes.length() - start);
      budget.step(count);
      bytes.copyTo(start, buffer, 0, count);
    }
    return buffer[(int) (offset - start)] & 0xFF;
  }
}
