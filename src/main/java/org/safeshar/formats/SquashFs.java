package org.safeshar.formats;

import java.io.EOFException;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** A SquashFS image. Version 4 states its length, which mksquashfs pads with zeros. */
final class SquashFs extends Opaque {
  private static final int PADDED_TO = 4096;

  SquashFs() {
    super("hsqs");
  }

  // The magic number is four letters, and the major version a small number.
  @Override
  boolean startsAt(Bytes bytes, long offset) {
    return super.startsAt(bytes, offset) && bytes.at(offset + 29) <= 0;
  }

  @Override
  long statedLength(Bytes bytes, Budget budget) throws EOFException {
    if (number(bytes, 28, 2, false) != 4) {
      return UNKNOWN;
    }
    long used = number(bytes, 40, 8, false);
    long padded = (used + PADDED_TO - 1) & -PADDED_TO;
    return padded <= bytes.length() && bytes.slice(used, padded).count(0) == padded - used
        ? padded
        : used;
  }
}
