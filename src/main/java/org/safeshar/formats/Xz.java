package org.safeshar.formats;

import org.safeshar.bytes.Budget;

/** The format of xz. */
final class Xz extends Compression {
  Xz() {
    super("\3757zXZ\0");
  }

  @Override
  Decompressor decompressor(Budget budget) {
    return XzDecompressor.create(budget);
  }
}
