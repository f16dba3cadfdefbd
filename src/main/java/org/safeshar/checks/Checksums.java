package org.safeshar.checks;

import java.security.MessageDigest;
import java.util.HexFormat;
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
  private static final int CKSUM_POLYNOMIAL = 0x04C11DB7;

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

  /** Returns the CRC of POSIX's {@code cksum}, which takes in the length too. */
  public static long cksum(Bytes bytes, Budget budget) {
    int[] table = cksumTable();
    budget.step(table.length);
    int crc = 0;
    for (Chunks chunks = bytes.chunks(); advance(chunks, STEPS_PER_4_SUMMED_BYTES, budget); ) {
      byte[] array = chunks.array();
      for (int i = chunks.start(); i < chunks.end(); i++) {
        crc = (crc << 8) ^ table[((crc >>> 24) ^ array[i]) & 0xFF];
      }
    }
    for (long rest = bytes.length(); rest != 0; rest >>>= 8) {
      crc = (crc << 8) ^ table[((crc >>> 24) ^ (int) rest) & 0xFF];
    }
    return Integer.toUnsignedLong(~crc);
  }

  private static int[] cksumTable() {
    int[] table = new int[256];
    for (int i = 0; i < table.length; i++) {
      int crc = i << 24;
      for (int bit = 0; bit < 8; bit++) {
        crc = crc < 0 ? (crc << 1) ^ CKSUM_POLYNOMIAL : crc << 1;
      }
      table[i] = crc;
    }
    return table;
  }

  /** Returns an MD5, SHA-1 or SHA-256 digest in lower-case hexadecimal. */
  public static String digest(Measure measure, Bytes bytes, Budget budget) {
    budget.step(STEPS_PER_DIGEST);
    int cost = measure == Measure.MD5 ? STEPS_PER_4_SUMMED_BYTES : STEPS_PER_4_HASHED_BYTES;
    expect(measure, budget);
    byte[] ahead = budget.digests().take(algorithmOf(measure), bytes);
    if (ahead != null) {
      budget.step(cost * (bytes.length() / 4));
      return HexFormat.of().formatHex(ahead);
    }
    MessageDigest digest = DigestAhead.start(algorithmOf(measure));
    for (Chunks chunks = bytes.chunks(); chunks.next(); ) {
      long end = chunks.offset() + chunks.end() - chunks.start();
      budget.step(cost * (end / 4 - chunks.offset() / 4));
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
    budget.step(1L + stepsPer4Bytes * (chunks.end() - chunks.start()) / 4);
    return more;
  }
}
