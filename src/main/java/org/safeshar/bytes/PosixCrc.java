package org.safeshar.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.zip.CRC32;

/**
 * The CRC of POSIX's {@code cksum}, which takes in the length too. It is the mirror image of
 * gzip's, for which the processor has instructions.
 */
final class PosixCrc extends MessageDigest {
  static final String NAME = "CKSUM";

  private static final int PIECE = 8 << 10;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final CRC32 crc = new CRC32();
  private byte[] mirrored = new byte[0];
  private long length;

  PosixCrc() {
    super(NAME);
    engineReset();
  }

  @Override
  protected void engineReset() {
    length = 0;
    crc.reset();
    // These bring the register from gzip's first value to zero.
    crc.update(new byte[] {-1, -1, -1, -1});
  }

  @Override
  protected void engineUpdate(byte value) {
    crc.update((int) mirror(value));
    length++;
  }

  @Override
  protected void engineUpdate(byte[] array, int from, int count) {
    if (mirrored.length < Math.min(count, PIECE)) {
      mirrored = new byte[Math.min(count, PIECE)];
    }
    for (int done = 0; done < count; done += PIECE) {
      int piece = Math.min(count - done, PIECE);
      int i = 0;
      for (; i <= piece - Long.BYTES; i += Long.BYTES) {
        WORDS.set(mirrored, i, mirror((long) WORDS.get(array, from + done + i)));
      }
      for (; i < piece; i++) {
        mirrored[i] = (byte) mirror(array[from + done + i]);
      }
      crc.update(mirrored, 0, piece);
    }
    length += count;
  }

  /** Reverses the bits within each of eight bytes. */
  private static long mirror(long bytes) {
    long word = (bytes & 0x5555555555555555L) << 1 | (bytes >>> 1 & 0x5555555555555555L);
    word = (word & 0x3333333333333333L) << 2 | (word >>> 2 & 0x3333333333333333L);
    return (word & 0x0F0F0F0F0F0F0F0FL) << 4 | (word >>> 4 & 0x0F0F0F0F0F0F0F0FL);
  }

  @Override
  protected byte[] engineDigest() {
    for (long rest = length; rest != 0; rest >>>= 8) {
      crc.update((int) mirror(rest));
    }
    byte[] value = ByteBuffer.allocate(4).putInt(Integer.reverse((int) crc.getValue())).array();
    engineReset();
    return value;
  }
}
