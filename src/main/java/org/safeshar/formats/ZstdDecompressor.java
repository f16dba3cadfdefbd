package org.safeshar.formats;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;

/**
 * Reads Zstandard frames (RFC 8878) through Aircompressor, which looks back at most 8 MiB. A frame
 * that asks for a larger window is tried with that one, which serves if the data is no longer.
 */
final class ZstdDecompressor extends Decompressor {
  private static final int MEMORY = 40 << 20;
  private static final int STEPS_PER_FRAME = 20_000;
  private static final int STEPS_PER_BLOCK = 500;
  private static final int STEPS_PER_INPUT_BYTE = 2;
  private static final int DICTIONARY = 3;
  private static final int CHECKSUM = 4;
  private static final int SINGLE_SEGMENT = 0x20;
  private static final int RUN_BLOCK = 1;
  private static final int LARGEST_WINDOW = 8 << 20;
  private static final int LARGEST_WINDOW_CODE = 13 << 3;

  private final byte[] buffer = new byte[BUFFER_SIZE];

  private ZstdDecompressor(Budget budget) {
    super(budget, 3);
    budget.hold(MEMORY);
  }

  static Decompressor create(Budget budget) {
    return new ZstdDecompressor(budget);
  }

  @Override
  long readStream(Bytes bytes) throws IOException {
    budget.step(STEPS_PER_FRAME);
    if (bytes.at(0) != '(') {
      long skipped = 8 + littleEndian(bytes, 4, 4);
      littleEndian(bytes, skipped, 0);
      return skipped;
    }
    int flags = (int) littleEndian(bytes, 4, 1);
    if ((flags & DICTIONARY) != 0) {
      throw new Unreadable("it needs a dictionary");
    }
    if ((flags & CHECKSUM) == 0) {
      noteUnchecked();
    }
    boolean single = (flags & SINGLE_SEGMENT) != 0;
    int sizeLength = flags >> 6 == 0 ? (single ? 1 : 0) : 1 << (flags >> 6);
    int headerLength = (single ? 5 : 6) + sizeLength;
    long end = endOfBlocks(bytes, headerLength) + (flags & CHECKSUM);
    boolean wide =
        single
            ? littleEndian(bytes, 5, sizeLength) > LARGEST_WINDOW
            : bytes.at(5) > LARGEST_WINDOW_CODE;
    BytesBuilder frame = BytesBuilder.uncharged(budget);
    frame.append(bytes.slice(0, 4));
    if (wide) {
      frame.append(flags & CHECKSUM);
      frame.append(LARGEST_WINDOW_CODE);
    }
    frame.append(
        bytes.slice(
            Math.min(wide ? headerLength : 4, bytes.length()), Math.min(end, bytes.length())));
    long before = emitted();
    try (InputStream in =
        new ZstdInputStream(new ChargedInput(frame.build(), budget, 0, STEPS_PER_INPUT_BYTE))) {
      emitAll(in, buffer);
    } catch (IOException e) {
      if (end <= bytes.length()) {
        // The decoder holds one window back, so this much output means that it got past the first.
        throw wide && emitted() > before
            ? new Unreadable("it needs a window of more than 8 MiB")
            : e;
      }
    }
    littleEndian(bytes, end, 0);
    return end;
  }

  /** Returns where the last block ends, which is past the bytes if they are cut short. */
  private long endOfBlocks(Bytes bytes, long start) throws EOFException {
    long at = start;
    while (at + 3 <= bytes.length()) {
      budget.step(STEPS_PER_BLOCK);
      long header = littleEndian(bytes, at, 3);
      at += 3 + ((header >> 1 & 3) == RUN_BLOCK ? 1 : header >> 3);
      if ((header & 1) != 0) {
        return at;
      }
    }
    return at + 3;
  }

  @Override
  void release() {
    budget.release(MEMORY);
  }
}
