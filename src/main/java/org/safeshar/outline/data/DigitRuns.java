package org.safeshar.outline.data;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.LineReader;

/**
 * Reads a text as rows, each with its longest run of base64 digits. A row is a line, unless that
 * has several runs that are surely data.
 */
final class DigitRuns {
  /** A shorter run may be a word of the script. */
  static final int SURELY_DATA = 60;

  private static final int LONGEST_LINE = 1600;
  private static final int STEPS_PER_ROW = 12;
  private static final boolean[] DIGITS = digits();

  /** A line or a part of one, and the run of digits in it. */
  record Row(long start, long runStart, long runEnd, long end, long line) {
    long column() {
      return runStart - start;
    }

    long digits() {
      return runEnd - runStart;
    }

    Row withRun(long from, long to) {
      return new Row(start, from, to, end, line);
    }
  }

  private final Bytes text;
  private final long origin;
  private final Budget budget;
  private final LineReader lines;
  private long line;
  private long rowEnd;

  // The best run so far, and the one that is being measured.
  private long runStart;
  private long runEnd;
  private long openStart;
  private boolean padded;
  private boolean escaped;

  /** Prepares to read from the start of a line to the end of a text. */
  DigitRuns(Bytes text, long from, long firstLine, Budget budget) {
    this.text = text;
    this.origin = from;
    this.rowEnd = from;
    this.budget = budget;
    this.lines = LineReader.heads(text.slice(from), budget, LONGEST_LINE);
    this.line = firstLine - 1;
  }

  private static boolean[] digits() {
    boolean[] digits = new boolean[256];
    for (char c = 0; c < 128; c++) {
      digits[c] = Ascii.isLetter(c) || Ascii.isDigit(c) || c == '+' || c == '/' || c == '=';
    }
    return digits;
  }

  static boolean isDigit(int character) {
    return character >= 0 && DIGITS[character];
  }

  /** Returns the next row, or null at the end. */
  @Nullable Row next() {
    long start = rowEnd;
    boolean startsLine = start == origin + lines.nextOffset();
    if (startsLine && !lines.next()) {
      return null;
    }
    line += startsLine ? 1 : 0;
    long lineEnd = origin + lines.nextOffset();
    boolean divided = measure(start, lineEnd) || (!startsLine && repeatsSeparator(start));
    rowEnd = divided ? runEnd : lineEnd;
    budget.step(STEPS_PER_ROW + (rowEnd - start) / 4);
    return new Row(start, runStart, runEnd, rowEnd, line);
  }

  // The last run in a line may be short.
  private boolean repeatsSeparator(long start) {
    long length = runStart - start;
    return runEnd - runStart >= SURELY_DATA
        && isDigit(text.at(runEnd + length))
        && text.slice(start, runStart).mismatch(text.slice(runEnd, runEnd + length)) < 0;
  }

  /** Finds the best run, and returns whether it stopped at a second that is surely data. */
  private boolean measure(long start, long end) {
    runStart = start;
    runEnd = start;
    openStart = start;
    padded = false;
    escaped = false;
    if (lines.length() < LONGEST_LINE) {
      int from = lines.start() + (int) (start - origin - lines.offset());
      return measure(lines.array(), from, lines.end(), start - from);
    }
    for (Chunks chunks = text.slice(start, end).chunks(); chunks.next(); ) {
      long base = start + chunks.offset() - chunks.start();
      if (measure(chunks.array(), chunks.start(), chunks.end(), base)) {
        return true;
      }
    }
    return false;
  }

  private boolean measure(byte[] array, int from, int to, long base) {
    int at = from;
    while (at < to) {
      // The n of an escaped line feed is no digit. In "name=value", the sign assigns.
      at += escaped && array[at] == 'n' ? 1 : 0;
      if (escaped || (padded && array[at] != '=')) {
        openStart = base + at;
        padded = false;
        escaped = false;
      }
      while (at < to && DIGITS[array[at] & 0xFF] && (array[at] == '=') == padded) {
        at++;
      }
      long length = base + at - openStart;
      if (openStart != runStart && Math.min(length, runEnd - runStart) >= SURELY_DATA) {
        return true;
      } else if (length > 0 && length >= runEnd - runStart) {
        runStart = openStart;
        runEnd = base + at;
      }
      if (at < to && !DIGITS[array[at] & 0xFF]) {
        escaped = array[at++] == '\\';
        openStart = base + at;
        padded = false;
      } else if (at < to && array[at] == '=') {
        padded = true;
      }
    }
    return false;
  }
}
