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
 * @param origin the offset that the archive calls 0
 * @param start where the directory starts
 * @param limit where it ends
 * @param count how many members it lists, as far as sixteen bits can say
 * @param end the offset after the record that ends the archive
 */
public record ZipDirectory(long origin, long start, long limit, long count, long end) {
  private static final int END_RECORD = 22;
  private static final int ZIP64_RECORDS = 56 + 20;
  private static final int STEPS_PER_MARK = 10;

  /**
   * Returns where the archive starts that unzip would read, which goes by the directory at the end
   * of the file. Without one it is the first member's header, or -1.
   */
  public static long startOfLastArchive(Bytes bytes, Budget budget) {
    long tail = Math.max(0, bytes.length() - END_RECORD - 0xFFFF);
    budget.scan(bytes.length() - tail);
    int record = bytes.slice(tail).toLatin1().lastIndexOf("PK\5\6");
    ZipDirectory directory = record < 0 ? null : endingAt(bytes, tail + record);
    if (directory != null) {
      long first = directory.start;
      ZipRecord member = ZipRecord.central(bytes, first, budget);
      for (; member != null; member = ZipRecord.central(bytes, member.end, budget)) {
        first = Math.min(first, member.headerOffset + directory.origin);
      }
      if (Format.ZIP.startsAt(bytes, first)) {
        return first;
      }
    }
    long start = Format.next(bytes, 0, budget);
    while (start >= 0 && !Format.ZIP.startsAt(bytes, start)) {
      start = Format.next(bytes, start + 1, budget);
    }
    return start;
  }

  /** Finds the directory of the archive at the start, and not one of a zip that it stores. */
  static @Nullable ZipDirectory find(Bytes bytes, Budget budget) {
    for (Chunks chunks = bytes.chunks(); chunks.next(); ) {
      budget.scan(chunks.end() - (long) chunks.start());
      int at = chunks.start();
      while ((at = ByteSearch.indexOf(chunks.array(), at, chunks.end(), (byte) 5)) >= 0) {
        long record = chunks.offset() + at++ - chunks.start() - 2;
        budget.visit(STEPS_PER_MARK);
        ZipDirectory directory =
            bytes.startsWith("PK\5\6", record) ? endingAt(bytes, record) : null;
        if (directory != null && directory.origin <= 0) {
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
    boolean zip64 = bytes.startsWith("PK\6\6", wide) && bytes.startsWith("PK\6\7", record - 20);
    long size = zip64 ? bytes.littleEndian(wide + 40, 8) : bytes.littleEndian(record + 12, 4);
    long offset = zip64 ? bytes.littleEndian(wide + 48, 8) : bytes.littleEndian(record + 16, 4);
    long start = (zip64 ? wide : record) - size;
    if (size < 0
        || offset < 0
        || offset > Long.MAX_VALUE / 2
        || !(bytes.startsWith("PK\1\2", start) || (record == 0 && size == 0))) {
      return null;
    }
    return new ZipDirectory(
        start - offset,
        start,
        start + size,
        bytes.littleEndian(record + 10, 2),
        record + END_RECORD);
  }

  /** Returns the archive's length. No check covers its comment, which counts only if it is text. */
  long withComment(Bytes bytes, Budget budget) {
    long commentEnd = end + bytes.littleEndian(end - 2, 2);
    budget.step(commentEnd - end);
    for (long at = end; at < commentEnd; at++) {
      int value = bytes.at(at);
      if (value < ' ' && (value < '\t' || value > '\r')) {
        return end;
      }
    }
    return commentEnd;
  }
}
