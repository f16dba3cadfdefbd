package org.safeshar.formats;

import java.io.EOFException;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** An RPM package: a lead, a signature that states the length of the rest, a header and files. */
final class Rpm extends Opaque {
  private static final int LEAD = 96;
  private static final int ENTRY = 16;
  private static final int SIZE = 1000;
  private static final int LONG_SIZE = 270;

  Rpm() {
    super("\355\253\356\333");
  }

  @Override
  long statedLength(Bytes bytes, Budget budget) throws EOFException {
    long count = number(bytes, LEAD + 8, 4, true);
    if (!bytes.startsWith("\216\255\350", LEAD)) {
      return UNKNOWN;
    }
    long values = LEAD + ENTRY + ENTRY * count;
    long header = (values + number(bytes, LEAD + 12, 4, true) + 7) & -8;
    for (long entry = LEAD + ENTRY; entry < values; entry += ENTRY) {
      budget.step(10);
      long tag = number(bytes, entry, 4, true);
      if (tag == SIZE || tag == LONG_SIZE) {
        long value = values + number(bytes, entry + 8, 4, true);
        return header + number(bytes, value, tag == SIZE ? 4 : 8, true);
      }
    }
    return UNKNOWN;
  }
}
