package org.safeshar.formats;

import java.io.EOFException;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** A Microsoft cabinet file, which states its length. */
final class Cab extends Opaque {
  Cab() {
    super("MSCF\0\0\0\0");
  }

  @Override
  long statedLength(Bytes bytes, Budget budget) throws EOFException {
    return number(bytes, 8, 4, false);
  }
}
