package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** Reads the format of compress through Commons Compress. */
final class LzwDecompressor extends Decompressor {
  private static final int FEWEST_BITS = 9;
  private static final int MOST_BITS = 16;
  private static final int MEMORY = 6 << MOST_BITS;
  private static final int STEPS_PER_STREAM = 10_000;

  private LzwDecompressor(Budget budget) {
    super(budget, 28);
    budget.hold(MEMORY);
  }

  static Decompressor create(Budget budget) {
    return new LzwDecompressor(budget);
  }

  @Override
  long readStream(Bytes bytes) throws IOException {
    budget.step(STEPS_PER_STREAM);
    if (bytes.length() < 3) {
      throw new EOFException();
    }
    int bits = bytes.at(2) & 0x1F;
    if (bits < FEWEST_BITS || bits > MOST_BITS) {
      throw new IOException("compressed with " + bits + " bits");
    }
    noteUnchecked();
    try (InputStream in = new ZCompressorInputStream(new ChargedInput(bytes, budget, 0, 2))) {
      emitBytewise(in, new byte[BUFFER_SIZE]);
    }
    return bytes.length();
  }

  @Override
  void release() {
    budget.release(MEMORY);
  }
}
