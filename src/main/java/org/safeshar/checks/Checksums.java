package org.safeshar.checks;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.safeshar.bytes.BsdSum;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.DigestAhead;
import org.safeshar.model.Measure;

/** Computes the checksums and digests that archives record. */
public final class Checksums {
  // Without its slower compiler, the JVM has no instructions for digests.
  private static final int STEPS_PER_4_SUMMED_BYTES = 2;
  private static final int STEPS_PER_4_HASHED_BYTES = 3;
  private static final int STEPS_PER_DIGEST = 100;
  private static final int LARGEST_PIECE = 8 << 10;

  private static final byte[] MIRROR = new byte[256];

  static {
    for (int i = 0; i < MIRROR.length; i++) {
      MIRROR[i] = (byte) (Integer.reverse(i) >>> 24);
    }
  }

  private Checksums() {}

  /** Returns the rotating checksum of BSD's {@code sum}. */
  public static int bsdSum(Bytes bytes, Budget budget) {
    return BsdSum.of(bytes, budget);
  }

  /** Returns the adding checksum of System V's {@code sum}. */
  public static int systemVSum(Bytes bytes, Budget budget) {
    int sum = 0;
    for (Chunks chunks = bytes.chunks(); advance(chunks, STEPS_PER_4_SUMMED_BYTES, budget); ) {
      byte[] array = chunks.array();
      for (int i = chunks.start(); i < chunks.end(); i++) {
        sum += array[i] & 0xFF;
      }
    }
    int folded = (sum & 0xFFFF) + (sum >>> 16);
    return (folded & 0xFFFF) + (folded >>> 16);
  }

  /**
   * Returns the CRC of POSIX's {@code cksum}, which takes in the length too. It is the mirror image
   * of gzip's, for which the processor has instructions.
   */
  public static long cksum(Bytes bytes, Budget budget) {
    budget.step(STEPS_PER_DIGEST);
    CRC32 crc = new CRC32();
    // These bring the register from gzip's first value to zero.
    crc.update(new byte[] {-1, -1, -1, -1});
    byte[] mirrored = new byte[(int) Math.min(bytes.length(), LARGEST_PIECE)];
    for (long start = 0; start < bytes.length(); start += LARGEST_PIECE) {
      int count = (int) Math.min(bytes.length() - start, LARGEST_PIECE);
      budget.visit(STEPS_PER_4_SUMMED_BYTES * count / 4);
      bytes.copyTo(start, mirrored, 0, count);
      for (int i = 0; i < count; i++) {
        mirrored[i] = MIRROR[mirrored[i] & 0xFF];
      }
      crc.update(mirrored, 0, count);
    }
    for (long rest = bytes.length(); rest != 0; rest >>>= 8) {
      crc.update(MIRROR[(int) rest & 0xFF]);
    }
    return Integer.toUnsignedLong(Integer.reverse((int) crc.getValue()));
  }

  /** Returns an MD5, SHA-1 or SHA-2 digest in lower-case hexadecimal. */
  public static String digest(Measure measure, Bytes bytes, Budget budget) {
    budget.step(STEPS_PER_DIGEST);
    int cost = measure == Measure.MD5 ? STEPS_PER_4_SUMMED_BYTES : STEPS_PER_4_HASHED_BYTES;
    expect(measure, budget);
    byte[] ahead = budget.digests().take(algorithmOf(measure), bytes);
    if (ahead != null) {
      budget.visit(cost * (bytes.length() / 4));
      return HexFormat.of().formatHex(ahead);
    }
    MessageDigest digest = DigestAhead.start(algorithmOf(measure));
    for (Chunks chunks = bytes.chunks(); chunks.next(); ) {
      long end = chunks.offset() + chunks.end() - chunks.start();
      budget.visit(cost * (end / 4 - chunks.offset() / 4));
      digest.update(chunks.array(), chunks.start(), chunks.end() - chunks.start());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Notes that a script has turned to a digest, with which it will probably check its files. */
  public static void expect(Measure measure, Budget budget) {
    budget.digests().expect(algorithmOf(measure));
  }

  private static String algorithmOf(Measure measure) {
    return measure.name().replace("SHA", "SHA-");
  }

  private static boolean advance(Chunks chunks, long stepsPer4Bytes, Budget budget) {
    boolean more = chunks.next();
    budget.visit(1L + stepsPer4Bytes * (chunks.end() - chunks.start()) / 4);
    return more;
  }
}
