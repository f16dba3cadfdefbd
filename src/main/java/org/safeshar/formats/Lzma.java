package org.safeshar.formats;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** The format of lzma. */
final class Lzma extends Compression {
  Lzma() {
    super("]\0\0");
  }

  @Override
  Decompressor decompressor(Budget budget) {
    return LzmaDecompressor.create(budget, false);
  }

  @Override
  boolean startsAt(Bytes bytes, long offset) {
    return super.startsAt(bytes, offset)
        && (bytes.at(offset + 3) | bytes.at(offset + 4)) != 0
        && Integer.bitCount(bytes.at(offset + 3) | bytes.at(offset + 4) << 8) <= 2
        && (bytes.startsWith("\377".repeat(8), offset + 5)
            || bytes.startsWith("\0\0\0", offset + 10))
        && bytes.at(offset + 13) == 0;
  }

  @Override
  boolean standsOutAt(Bytes bytes, long offset) {
    return startsAt(bytes, offset) && bytes.at(offset + 5) == 0xFF;
  }
}
