package org.safeshar.formats;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.zip.Checksum;

/** The check that xz uses unless told otherwise (ECMA-182), eight bytes at a time. */
final class Crc64 implements Checksum {
  private static final long POLYNOMIAL = 0xC96C5795D7870F42L;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** For each of eight places, what a byte there adds. */
  private static final long[] TABLE = new long[8 << 8];

  static {
    for (int i = 0; i < TABLE.length; i++) {
      long value = i < 256 ? i : TABLE[i - 256];
      for (int bit = 0; bit < 8; bit++) {
        value = value >>> 1 ^ (-(value & 1) & POLYNOMIAL);
      }
      TABLE[i] = value;
    }
  }

  private long crc = -1;

  @Override
  public void update(int value) {
    crc = TABLE[((int) crc ^ value) & 0xFF] ^ crc >>> 8;
  }

  @Override
  public void update(byte[] array, int from, int count) {
    int at = from;
    long value = crc;
    for (; at <= from + count - Long.BYTES; at += Long.BYTES) {
      long word = value ^ (long) WORDS.get(array, at);
      value = 0;
      for (int place = 0; place < 8; place++) {
        value ^= TABLE[(7 - place) << 8 | ((int) (word >>> (8 * place)) & 0xFF)];
      }
    }
    crc = value;
    for (; at < from + count; at++) {
      update(array[at]);
    }
  }

  @Override
  public long getValue() {
    return ~crc;
  }

  @Override
  public void reset() {
    crc = -1;
  }
}
