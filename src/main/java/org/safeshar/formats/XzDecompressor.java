package org.safeshar.formats;

import java.io.IOException;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.XZ;

/**
 * Reads xz streams through XZ for Java, whose allocations are charged before they are made. It
 * decodes whole chunks, so of a stream that is cut short up to 64 KiB of input yield nothing.
 */
final class XzDecompressor extends Decompressor {
  private static final int STEPS_PER_STREAM = 2000;
  // Headers are read in small pieces, and each can make the decoder rebuild its tables.
  private static final int STEPS_PER_READ = 100;
  private static final int STEPS_PER_INPUT_BYTE = 16;
  private static final int NO_MEMORY_LIMIT = -1;

  private final byte[] buffer = new byte[BUFFER_SIZE];
  private final ChargedArrays arrays;

  private XzDecompressor(Budget budget) {
    super(budget, 6);
    this.arrays = new ChargedArrays(budget);
  }

  static Decompressor create(Budget budget) {
    return new XzDecompressor(budget);
  }

  @Override
  long readStream(Bytes bytes) throws IOException {
    budget.step(STEPS_PER_STREAM);
    ChargedInput input = new ChargedInput(bytes, budget, STEPS_PER_READ, STEPS_PER_INPUT_BYTE);
    try (SingleXZInputStream in = new SingleXZInputStream(input, NO_MEMORY_LIMIT, true, arrays)) {
      if (in.getCheckType() == XZ.CHECK_NONE) {
        noteUnchecked();
      }
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        budget.step(in.getCheckType() == XZ.CHECK_SHA256 ? count / 2 : 0);
        emit(buffer, count);
      }
    }
    return input.position();
  }

  @Override
  void release() {
    arrays.releaseAll();
  }
}
