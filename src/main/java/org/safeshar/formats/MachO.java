package org.safeshar.formats;

import java.io.EOFException;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** A program for macOS, which ends with its last segment, or several behind a table of them. */
final class MachO extends Opaque {
  private static final String UNIVERSAL = "\312\376\272\276";
  // A Java class has the same magic number, and here its version, which is 45 or more.
  private static final int MOST_ARCHITECTURES = 30;
  private static final int SEGMENT = 1;
  private static final int SEGMENT_64 = 0x19;

  MachO() {
    super("\317\372\355\376", "\316\372\355\376", UNIVERSAL);
  }

  @Override
  boolean startsAt(Bytes bytes, long offset) {
    if (bytes.startsWith(UNIVERSAL, offset)) {
      long count = bigEndian(bytes, offset + 4, 4);
      return count > 0 && count <= MOST_ARCHITECTURES;
    }
    return super.startsAt(bytes, offset);
  }

  @Override
  long statedLength(Bytes bytes, Budget budget) throws EOFException {
    long end = UNKNOWN;
    if (bytes.startsWith(UNIVERSAL, 0)) {
      for (long i = Math.min(number(bytes, 4, 4, true), MOST_ARCHITECTURES) - 1; i >= 0; i--) {
        long entry = 8 + 20 * i;
        end = Math.max(end, number(bytes, entry + 8, 4, true) + number(bytes, entry + 12, 4, true));
      }
      return end;
    }
    long at = bytes.at(0) == 0317 ? 32 : 28;
    for (long left = number(bytes, 16, 4, false); left > 0; left--) {
      budget.step(20);
      long command = number(bytes, at, 4, false);
      long size = number(bytes, at + 4, 4, false);
      if (size < 8) {
        return UNKNOWN;
      }
      if (command == SEGMENT || command == SEGMENT_64) {
        int word = command == SEGMENT ? 4 : 8;
        long place = at + 24 + 2L * word;
        end =
            Math.max(
                end, number(bytes, place, word, false) + number(bytes, place + word, word, false));
      }
      at += size;
    }
    return end;
  }
}
