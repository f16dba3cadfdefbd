package org.safeshar.formats;

import org.safeshar.bytes.Budget;

/** The format of lzw. */
final class Lzw extends Compression {
  Lzw() {
    super("\037\235");
  }

  @Override
  Decompressor decompressor(Budget budget) {
    return LzwDecompressor.create(budget);
  }
}
