package org.safeshar.codec;

import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Chunks;

/** Writes one gzip member with no name and no time. */
public final class GzipCompressor {
  private static final int STEPS_TO_START = 30_000;
  private static final int PIECE = 16 << 10;
  // The search for matches costs about this much on data that makes it try hard.
  private static final int STEPS_PER_BYTE = 12;
  // Higher levels search up to thirty times as long, for a gain of a few parts in a thousand.
  private static final int HIGHEST_LEVEL = 6;

  private GzipCompressor() {}

  /** Compresses at a level from 1 to 9. The output is charged as produced. */
  public static Bytes compress(Bytes data, int level, Budget budget) {
    budget.step(STEPS_TO_START);
    BytesBuilder out = new BytesBuilder(budget);
    out.append("\037\213\010\0\0\0\0\0");
    out.append(level == 9 ? 2 : level == 1 ? 4 : 0);
    out.append(3);
    CRC32 crc = new CRC32();
    byte[] buffer = new byte[PIECE];
    Deflater deflater = new Deflater(Math.min(level, HIGHEST_LEVEL), true);
    try {
      for (Chunks chunks = data.chunks(); chunks.next(); ) {
        int length = chunks.end() - chunks.start();
        budget.step((long) STEPS_PER_BYTE * length);
        crc.update(chunks.array(), chunks.start(), length);
        deflater.setInput(chunks.array(), chunks.start(), length);
        while (!deflater.needsInput()) {
          out.append(buffer, 0, deflater.deflate(buffer));
        }
      }
      deflater.finish();
      while (!deflater.finished()) {
        out.append(buffer, 0, deflater.deflate(buffer));
      }
    } finally {
      deflater.end();
    }
    long trailer = (data.length() << 32) | crc.getValue();
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      out.append((int) (trailer >> shift));
    }
    return out.build();
  }
}
