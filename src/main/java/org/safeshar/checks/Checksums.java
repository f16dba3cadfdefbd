package org.safeshar.checks;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.safeshar.bytes.BsdSum;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.DigestAhead;
import org.safeshar.bytes.ShortMd5;
import org.safeshar.model.Measure;

/** Computes the checksums and digests that archives record. */
public final class Checksums {
  // Without its slower compiler, the JVM has no instructions for digests.
  private static final int STEPS_PER_4_SUMMED_BYTES = 2;
  private static final int STEPS_PER_4_HASHED_BYTES = 3;
  private static final int STEPS_PER_DIGEST = 100;
  private static final int SMALLEST_REMEMBERED = 64 << 10;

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

  /** Returns the CRC of POSIX's {@code cksum}. */
  public static long cksum(Bytes bytes, Budget budget) {
    return Integer.toUnsignedLong(ByteBuffer.wrap(valueOf(Measure.CKSUM, bytes, budget)).getInt());
  }

  /** Returns an MD5, SHA-1 or SHA-2 digest in lower-case hexadecimal. */
  public static String digest(Measure measure, Bytes bytes, Budget budget) {
    expect(measure, budget);
    return HexFormat.of().formatHex(valueOf(measure, bytes, budget));
  }

  /** A job digests each large stretch once. */
  private static byte[] valueOf(Measure measure, Bytes bytes, Budget budget) {
    budget.step(STEPS_PER_DIGEST);
    if (bytes.length() < SMALLEST_REMEMBERED && measure == Measure.MD5) {
      budget.visit(STEPS_PER_4_SUMMED_BYTES * (bytes.length() / 4));
      return ShortMd5.of(bytes.toArray());
    }
    if (bytes.length() < SMALLEST_REMEMBERED) {
      return compute(measure, bytes, budget);
    }
    if (budget.memo().get(measure, bytes) instanceof byte[] known) {
      return known;
    }
    byte[] value = compute(measure, bytes, budget);
    budget.memo().put(measure, bytes, value);
    return value;
  }

  private static byte[] compute(Measure measure, Bytes bytes, Budget budget) {
    String algorithm = algorithmOf(measure);
    int cost = algorithm.startsWith("SHA") ? STEPS_PER_4_HASHED_BYTES : STEPS_PER_4_SUMMED_BYTES;
    byte[] ahead = budget.digests().take(algorithm, bytes);
    ahead = ahead == null ? budget.payloadDigests().take(algorithm, bytes) : ahead;
    if (ahead != null) {
      budget.visit(cost * (bytes.length() / 4));
      return ahead;
    }
    MessageDigest digest = DigestAhead.start(algorithm);
    for (Chunks chunks = bytes.chunks(); chunks.next(); ) {
      long end = chunks.offset() + chunks.end() - chunks.start();
      budget.visit(cost * (end / 4 - chunks.offset() / 4));
      digest.update(chunks.array(), chunks.start(), chunks.end() - chunks.start());
    }
    return digest.digest();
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
