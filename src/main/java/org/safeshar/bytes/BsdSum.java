package org.safeshar.bytes;

/** The rotating 16-bit checksum of BSD's {@code sum}, which is {@code sum -r} elsewhere. */
public final class BsdSum {
  private static final int BYTES_PER_STEP = 4;

  private BsdSum() {}

  /** Returns the checksum of the bytes. */
  public static int of(Bytes bytes, Budget budget) {
    int sum = 0;
    for (Chunks chunks = bytes.chunks(); chunks.next(); ) {
      budget.visit(1L + (chunks.end() - chunks.start()) / BYTES_PER_STEP);
      byte[] array = chunks.array();
      for (int i = chunks.start(); i < chunks.end(); i++) {
        sum = ((sum >>> 1) + (sum << 15) + (array[i] & 0xFF)) & 0xFFFF;
      }
    }
    return sum;
  }
}
