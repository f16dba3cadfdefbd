package org.safeshar.formats;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;

/**
 * Where a zip archive's central directory is. Its offsets count from an origin, which is before the
 * first member if the archive was adjusted to a program in front of it.
 *
 * @param origin the offset, 0 or less, that the archive calls 0
 * @param size the length of the directory
 * @param count how many members it lists, as far as sixteen bits can say
 * @param end the offset after the archive
 */
record ZipDirectory(long origin, long size, long count, long end) {
  private static final int END_RECORD = 22;
  private static final int ZIP64_RECORDS = 56 + 20;
  private static final int STEPS_PER_MARK = 10;

  /** Finds the directory of the archive at the start, and not one of a zip that it stores. */
  static @Nullable ZipDirectory find(Bytes bytes, Budget budget) {
    for (Chunks chunks = bytes.chunks(); chunks.next(); ) {
      budget.scan(chunks.end() - (long) chunks.start());
      int at = chunks.start();
      while ((at = ByteSearch.indexOf(chunks.array(), at, chunks.end(), (byte) 5)) >= 0) {
        long record = chunks.offset() + at++ - chunks.start() - 2;
        budget.step(STEPS_PER_MARK);
        ZipDirectory directory =
            bytes.startsWith("PK\5\6", record) ? endingAt(bytes, record) : null;
        if (directory != null) {
          return directory;
        }
      }
    }
    return null;
  }

  private static @Nullable ZipDirectory endingAt(Bytes bytes, long record) {
    if (record + END_RECORD > bytes.length()) {
      return null;
    }
    long wide = record - ZIP64_RECORDS;
    boolean zip64 = bytes.startsWith("PK\6\6", wide);
    long size = zip64 ? bytes.littleEndian(wide + 40, 8) : bytes.littleEndian(record + 12, 4);
    long offset = zip64 ? bytes.littleEndian(wide + 48, 8) : bytes.littleEndian(record + 16, 4);
    long start = (zip64 ? wide : record) - size;
    if (size < 0
        || offset < start
        || offset > Long.MAX_VALUE / 2
        || !bytes.startsWith("PK\1\2", start)) {
      return null;
    }
    long end = record + END_RECORD + bytes.littleEndian(record + 20, 2);
    return new ZipDirectory(
        start - offset, size, bytes.littleEndian(record + 10, 2), Math.min(end, bytes.length()));
  }
}
