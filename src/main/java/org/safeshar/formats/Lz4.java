package org.safeshar.formats;

import org.safeshar.bytes.Budget;

/** The format of lz4. */
final class Lz4 extends Compression {
  Lz4() {
    super("\4\"M\030", "\2!L\030");
  }

  @Override
  Decompressor decompressor(Budget budget) {
    return Lz4Decompressor.create(budget);
  }
}
