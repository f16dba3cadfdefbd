package org.safeshar.bytes;

/** Searches in arrays. */
public final class ByteSearch {
  private ByteSearch() {}

  /** Returns the first index of a value in a range, or -1. */
  public static int indexOf(byte[] array, int from, int to, byte value) {
    for (int i = from; i < to; i++) {
      if (array[i] == value) {
        return i;
      }
    }
    return -1;
  }

  /** Returns how often a value occurs in a range. */
  public static int count(byte[] array, int from, int to, byte value) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += array[i] == value ? 1 : 0;
    }
    return count;
  }
}
