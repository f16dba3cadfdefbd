package org.safeshar.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches in arrays, eight bytes at a time. */
public final class ByteSearch {
  // Setting up the handle takes longer than searching a small input a byte at a time.
  private static final int SHORTEST_BY_WORDS = 32 << 10;
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

  private static final class Words {
    static final VarHandle HANDLE =
        MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  }

  private ByteSearch() {}

  /** Returns the first index of a value in a range, or -1. */
  public static int indexOf(byte[] array, int from, int to, byte value) {
    long wanted = ONES * (value & 0xFF);
    int i = from;
    for (int last = lastWord(array, to); i <= last; i += Long.BYTES) {
      long found = zeroBytes((long) Words.HANDLE.get(array, i) ^ wanted);
      if (found != 0) {
        return i + firstByte(found);
      }
    }
    for (; i < to; i++) {
      if (array[i] == value) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the first index at which two values stand side by side in a range, or -1. */
  public static int indexOfPair(byte[] array, int from, int to, byte first, byte second) {
    long firsts = ONES * (first & 0xFF);
    long seconds = ONES * (second & 0xFF);
    int i = from;
    for (int last = lastWord(array, to); i < last; i += Long.BYTES) {
      long found =
          zeroBytes(
              ((long) Words.HANDLE.get(array, i) ^ firsts)
                  | ((long) Words.HANDLE.get(array, i + 1) ^ seconds));
      if (found != 0) {
        return i + firstByte(found);
      }
    }
    for (; i < to - 1; i++) {
      if (array[i] == first && array[i + 1] == second) {
        return i;
      }
    }
    return -1;
  }

  /** Returns how often a value occurs in a range. */
  public static int count(byte[] array, int from, int to, byte value) {
    long wanted = ONES * (value & 0xFF);
    int count = 0;
    int i = from;
    for (int last = lastWord(array, to); i <= last; i += Long.BYTES) {
      count += sumOfBytes(zeroBytes((long) Words.HANDLE.get(array, i) ^ wanted) >>> 7);
    }
    for (; i < to; i++) {
      count += array[i] == value ? 1 : 0;
    }
    return count;
  }

  /** Returns the last index from which eight bytes are to be read at once, or -1. */
  private static int lastWord(byte[] array, int to) {
    return array.length < SHORTEST_BY_WORDS ? -1 : to - Long.BYTES;
  }

  /** Sets the top bit of each byte that is zero, and no other bit. */
  private static long zeroBytes(long word) {
    return ~(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS);
  }

  // Plain arithmetic, since only the JVM's slower compiler has instructions for counting bits.
  private static int firstByte(long topBits) {
    return sumOfBytes((((topBits & -topBits) >>> 7) - 1) & ONES);
  }

  private static int sumOfBytes(long word) {
    return (int) ((word * ONES) >>> 56);
  }
}
