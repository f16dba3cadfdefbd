package org.safeshar.formats;

import java.io.EOFException;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** A 7-Zip archive, whose first header says where its last one is. */
final class SevenZip extends Opaque {
  private static final int HEADER = 32;

  SevenZip() {
    super("7z\274\257'\034");
  }

  @Override
  long statedLength(Bytes bytes, Budget budget) throws EOFException {
    return HEADER + number(bytes, 12, 8, false) + number(bytes, 20, 8, false);
  }
}
