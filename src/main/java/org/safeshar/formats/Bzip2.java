package org.safeshar.formats;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** The format of bzip2. */
final class Bzip2 extends Compression {
  Bzip2() {
    super("BZh");
  }

  @Override
  Decompressor decompressor(Budget budget) {
    return Bzip2Decompressor.create(budget);
  }

  @Override
  boolean startsAt(Bytes bytes, long offset) {
    int size = bytes.at(offset + 3);
    int next = bytes.at(offset + 4);
    return super.startsAt(bytes, offset)
        && size >= '1'
        && size <= '9'
        && (next == 0x31 || next == 0x17 || next < 0);
  }
}
