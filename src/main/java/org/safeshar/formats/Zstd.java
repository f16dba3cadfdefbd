package org.safeshar.formats;

import org.safeshar.bytes.Budget;

/** The format of zstd. */
final class Zstd extends Compression {
  Zstd() {
    super("(\265/\375", "P*M\030");
  }

  @Override
  Decompressor decompressor(Budget budget) {
    return ZstdDecompressor.create(budget);
  }
}
