package org.safeshar.formats;

import java.io.EOFException;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** A program for Unix. It ends with the last of its tables, segments and sections. */
final class Elf extends Opaque {
  private static final int NO_BITS = 8;

  Elf() {
    super("\177ELF");
  }

  @Override
  boolean standsOutAt(Bytes bytes, long offset) {
    return startsAt(bytes, offset) && hasKnownLayout(bytes, offset);
  }

  @Override
  boolean isUnmistakableAt(Bytes bytes, long offset) {
    return true;
  }

  private static boolean hasKnownLayout(Bytes bytes, long offset) {
    int size = bytes.at(offset + 4);
    int order = bytes.at(offset + 5);
    return (size == 1 || size == 2) && (order == 1 || order == 2) && bytes.at(offset + 6) == 1;
  }

  @Override
  long statedLength(Bytes bytes, Budget budget) throws EOFException {
    if (!hasKnownLayout(bytes, 0)) {
      return UNKNOWN;
    }
    int word = 4 * bytes.at(4);
    boolean big = bytes.at(5) == 2;
    long segments = number(bytes, 24 + word, word, big);
    long sections = number(bytes, 24 + 2 * word, word, big);
    int sizes = 30 + 3 * word;
    long segmentSize = number(bytes, sizes, 2, big);
    long segmentCount = segments == 0 ? 0 : number(bytes, sizes + 2, 2, big);
    long sectionSize = number(bytes, sizes + 4, 2, big);
    long sectionCount = sections == 0 ? 0 : number(bytes, sizes + 6, 2, big);
    long end =
        Math.max(segments + segmentSize * segmentCount, sections + sectionSize * sectionCount);
    if (segmentCount + sectionCount == 0 || end > bytes.length()) {
      return segmentCount + sectionCount == 0 ? UNKNOWN : end;
    }
    budget.step(20 * (segmentCount + sectionCount));
    for (long i = 0; i < segmentCount; i++) {
      long entry = segments + i * segmentSize;
      end = Math.max(end, endOf(bytes, entry + word, entry + 4L * word, word, big));
    }
    for (long i = 0; i < sectionCount; i++) {
      long entry = sections + i * sectionSize;
      if (number(bytes, entry + 4, 4, big) != NO_BITS) {
        end = Math.max(end, endOf(bytes, entry + 8 + 2L * word, entry + 8 + 3L * word, word, big));
      }
    }
    return end;
  }

  private static long endOf(Bytes bytes, long offsetAt, long sizeAt, int word, boolean big)
      throws EOFException {
    long size = number(bytes, sizeAt, word, big);
    return size == 0 ? 0 : number(bytes, offsetAt, word, big) + size;
  }
}
