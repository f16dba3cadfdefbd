package org.safeshar.formats;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** The format of zip. */
final class Zip extends Handler {

  Zip() {
    super("PK\3\4");
  }

  @Override
  boolean startsAt(Bytes bytes, long offset) {
    return super.startsAt(bytes, offset) && bytes.at(offset + 4) < 100 && bytes.at(offset + 9) <= 0;
  }

  @Override
  Reading read(Format format, Bytes bytes, Budget budget) {
    return ZipReader.read(bytes, budget);
  }
}
