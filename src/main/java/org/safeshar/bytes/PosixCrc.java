package org.safeshar.bytes;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.zip.CRC32;

/**
 * The CRC of POSIX's {@code cksum}, which takes in the length too. It is the mirror image of
 * gzip's, for which the processor has instructions.
 */
final class PosixCrc extends MessageDigest {
  static final String NAME = "CKSUM";

  private static final int PIECE = 8 << 10;
  private static final byte[] MIRROR = new byte[256];

  static {
    for (int i = 0; i < MIRROR.length; i++) {
      MIRROR[i] = (byte) (Integer.reverse(i) >>> 24);
    }
  }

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
    crc.update(MIRROR[value & 0xFF]);
    length++;
  }

  @Override
  protected void engineUpdate(byte[] array, int from, int count) {
    if (mirrored.length < Math.min(count, PIECE)) {
      mirrored = new byte[Math.min(count, PIECE)];
    }
    for (int done = 0; done < count; done += PIECE) {
      int piece = Math.min(count - done, PIECE);
      for (int i = 0; i < piece; i++) {
        mirrored[i] = MIRROR[array[from + done + i] & 0xFF];
      }
      crc.update(mirrored, 0, piece);
    }
    length += count;
  }

  @Override
  protected byte[] engineDigest() {
    for (long rest = length; rest != 0; rest >>>= 8) {
      crc.update(MIRROR[(int) rest & 0xFF]);
    }
    byte[] value = ByteBuffer.allocate(4).putInt(Integer.reverse((int) crc.getValue())).array();
    engineReset();
    return value;
  }
}
