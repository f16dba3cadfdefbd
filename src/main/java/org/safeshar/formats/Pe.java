package org.safeshar.formats;

import java.io.EOFException;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** A program for Windows. It ends with its last section, its symbols or its signature. */
final class Pe extends Opaque {
  private static final int HEADER_POINTER = 0x3C;
  private static final int WIDE = 0x20B;
  private static final int SECTION = 40;
  private static final int SYMBOL = 18;
  private static final int CERTIFICATES = 4;

  Pe() {
    super("MZ");
  }

  @Override
  boolean startsAt(Bytes bytes, long offset) {
    return bytes.startsWith("MZ\220\0", offset) || standsOutAt(bytes, offset);
  }

  @Override
  boolean standsOutAt(Bytes bytes, long offset) {
    return bytes.startsWith("MZ", offset)
        && bytes.startsWith("\0\0", offset + HEADER_POINTER + 2)
        && bytes.startsWith("PE\0\0", offset + bytes.littleEndian(offset + HEADER_POINTER, 2));
  }

  @Override
  long statedLength(Bytes bytes, Budget budget) throws EOFException {
    if (!standsOutAt(bytes, 0)) {
      return UNKNOWN;
    }
    long header = number(bytes, HEADER_POINTER, 4, false);
    long optional = header + 24;
    long sections = optional + number(bytes, header + 20, 2, false);
    long count = number(bytes, header + 6, 2, false);
    long end = sections + SECTION * count;
    budget.step(20 * count);
    for (long entry = sections; entry < sections + SECTION * count; entry += SECTION) {
      end =
          Math.max(end, number(bytes, entry + 16, 4, false) + number(bytes, entry + 20, 4, false));
    }
    long symbols = number(bytes, header + 12, 4, false);
    if (symbols >= end) {
      long strings = symbols + SYMBOL * number(bytes, header + 16, 4, false);
      end = strings + 4 <= bytes.length() ? strings + number(bytes, strings, 4, false) : end;
    }
    long tables = optional + (number(bytes, optional, 2, false) == WIDE ? 112 : 96);
    long signature = tables + 8 * CERTIFICATES;
    return signature + 8 > sections
        ? end
        : Math.max(
            end, number(bytes, signature, 4, false) + number(bytes, signature + 4, 4, false));
  }
}
