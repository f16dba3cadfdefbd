package org.safeshar.formats;

import org.safeshar.bytes.Budget;

/** The format of lzip. */
final class Lzip extends Compression {
  Lzip() {
    super("LZIP\1");
  }

  @Override
  Decompressor decompressor(Budget budget) {
    return LzmaDecompressor.create(budget, true);
  }
}
