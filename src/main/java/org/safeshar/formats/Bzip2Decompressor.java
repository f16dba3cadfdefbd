package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** Reads bzip2 streams through Commons Compress. */
final class Bzip2Decompressor extends Decompressor {
  private static final int MEMORY = 5 << 20;
  // Each stream allocates tables for its largest block, however little it holds.
  private static final int STEPS_PER_STREAM = 100_000;
  private static final int STEPS_PER_INPUT_BYTE = 10;

  private final byte[] buffer = new byte[BUFFER_SIZE];

  private Bzip2Decompressor(Budget budget) {
    super(budget, 48);
    budget.hold(MEMORY);
  }

  static Decompressor create(Budget budget) {
    return new Bzip2Decompressor(budget);
  }

  @Override
  long readStream(Bytes bytes) throws IOException {
    budget.step(STEPS_PER_STREAM);
    ChargedInput input = new ChargedInput(bytes, budget, 0, STEPS_PER_INPUT_BYTE);
    try (InputStream in = new BZip2CompressorInputStream(input, false)) {
      emitBytewise(in, buffer);
    } catch (IOException e) {
      throw input.explain(e);
    } catch (IndexOutOfBoundsException e) {
      throw new IOException("invalid data", e);
    }
    return input.position();
  }

  @Override
  void release() {
    budget.release(MEMORY);
  }
}
