package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.tukaani.xz.LZMAInputStream;

/** Reads the two formats that hold plain LZMA, lzma and lzip, through XZ for Java. */
final class LzmaDecompressor extends Decompressor {
  private static final int STEPS_PER_STREAM = 2000;
  private static final int STEPS_PER_INPUT_BYTE = 18;
  private static final int LZMA_HEADER = 13;
  private static final int LZIP_HEADER = 6;
  private static final int LZIP_TRAILER = 20;
  private static final byte USUAL_PROPERTIES = 0x5D;

  private final boolean lzip;
  private final byte[] buffer = new byte[BUFFER_SIZE];
  private final ChargedArrays arrays;

  private LzmaDecompressor(Budget budget, boolean lzip) {
    super(budget, 6);
    this.lzip = lzip;
    this.arrays = new ChargedArrays(budget);
  }

  static Decompressor create(Budget budget, boolean lzip) {
    return new LzmaDecompressor(budget, lzip);
  }

  @Override
  long readStream(Bytes bytes) throws IOException {
    budget.step(STEPS_PER_STREAM);
    if (!lzip) {
      noteUnchecked();
      long dictionary = littleEndian(bytes, 1, 4);
      return LZMA_HEADER
          + decode(bytes.slice(LZMA_HEADER), littleEndian(bytes, 5, 8), dictionary, new CRC32());
    }
    long coded = littleEndian(bytes, LZIP_HEADER - 1, 1);
    long base = 1L << (coded & 0x1F);
    long before = emitted();
    CRC32 crc = new CRC32();
    long end =
        LZIP_HEADER + decode(bytes.slice(LZIP_HEADER), -1, base - base / 16 * (coded >> 5), crc);
    if (littleEndian(bytes, end, 4) != crc.getValue()) {
      throw new IOException("CRC error");
    }
    if (littleEndian(bytes, end + 4, 8) != emitted() - before
        || littleEndian(bytes, end + 12, 8) != end + LZIP_TRAILER) {
      throw new IOException("length error");
    }
    return end + LZIP_TRAILER;
  }

  /** Decodes data of a size, or for -1 up to its end mark, and returns how much input that took. */
  private long decode(Bytes data, long size, long dictionary, CRC32 crc) throws IOException {
    if (dictionary > LZMAInputStream.DICT_SIZE_MAX) {
      throw new IOException("invalid dictionary size");
    }
    ChargedInput input = new ChargedInput(data, budget, 0, STEPS_PER_INPUT_BYTE);
    try (InputStream in =
        new LZMAInputStream(input, size, USUAL_PROPERTIES, (int) dictionary, null, arrays)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        crc.update(buffer, 0, count);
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
