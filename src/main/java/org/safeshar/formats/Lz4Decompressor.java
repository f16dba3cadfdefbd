package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** Reads LZ4 frames, and the older format of {@code lz4 -l}, through Commons Compress. */
final class Lz4Decompressor extends Decompressor {
  private static final int STEPS_PER_STREAM = 5000;
  // Each block allocates a window, however little it holds.
  private static final int STEPS_PER_BLOCK = 3000;
  private static final int STEPS_PER_INPUT_BYTE = 7;
  private static final int CONTENT_CHECKSUM = 4;
  private static final int CONTENT_SIZE = 8;
  private static final int BLOCK_CHECKSUM = 16;
  private static final int LONGEST_LEGACY_BLOCK = (8 << 20) + (1 << 16);

  private final byte[] buffer = new byte[BUFFER_SIZE];

  private Lz4Decompressor(Budget budget) {
    super(budget, 4);
  }

  static Decompressor create(Budget budget) {
    return new Lz4Decompressor(budget);
  }

  @Override
  long readStream(Bytes bytes) throws IOException {
    budget.step(STEPS_PER_STREAM);
    if (bytes.at(0) == 2) {
      return readLegacy(bytes);
    }
    int flags = bytes.at(4);
    if ((flags & (CONTENT_CHECKSUM | BLOCK_CHECKSUM)) == 0) {
      noteUnchecked();
    }
    long at = (flags & CONTENT_SIZE) == 0 ? 7 : 15;
    while (at + 4 <= bytes.length() && littleEndian(bytes, at, 4) != 0) {
      budget.step(STEPS_PER_BLOCK);
      at +=
          (littleEndian(bytes, at, 4) & Integer.MAX_VALUE)
              + ((flags & BLOCK_CHECKSUM) == 0 ? 4 : 8);
    }
    ChargedInput input = new ChargedInput(bytes, budget, 0, STEPS_PER_INPUT_BYTE);
    try (InputStream in = new FramedLZ4CompressorInputStream(input, false)) {
      emitAll(in, buffer);
    } catch (IOException e) {
      throw input.explain(e);
    }
    return input.position();
  }

  /** This format has no end mark: it ends where a number can't be the length of a block. */
  private long readLegacy(Bytes bytes) throws IOException {
    noteUnchecked();
    long at = 4;
    while (at + 4 <= bytes.length()) {
      long length = littleEndian(bytes, at, 4);
      if (length == 0 || length > LONGEST_LEGACY_BLOCK) {
        break;
      }
      budget.step(STEPS_PER_BLOCK);
      Bytes block = bytes.slice(at + 4, Math.min(bytes.length(), at + 4 + length));
      ChargedInput input = new ChargedInput(block, budget, 0, STEPS_PER_INPUT_BYTE);
      try (InputStream in = new BlockLZ4CompressorInputStream(input)) {
        emitAll(in, buffer);
      } catch (IOException e) {
        throw block.length() < length ? new EOFException() : e;
      }
      if (block.length() < length) {
        throw new EOFException();
      }
      at += 4 + length;
    }
    return at;
  }

  @Override
  void release() {}
}
