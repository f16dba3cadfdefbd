package org.safeshar.outline.data;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.LineReader;
import org.safeshar.formats.Format;
import org.safeshar.model.Region;

/** Tells where plain text and padding end, and binary data starts. */
public final class TextRuns {
  private static final int LONGEST_LINE = 1024;
  private static final int STEPS_PER_LOOK = 10;

  // Sets of the bytes below 64. Text may ring, backspace, end with ^Z and hold escape sequences.
  private static final long NUL = 1;
  private static final long CONTROLS = 0xFFFFFFFFL & ~(0x7FL << 7 | 1L << 26 | 1L << 27);
  private static final long BLANKS = 0x1FL << '\t' | 1L << ' ' | 1L << 26;

  private final Bytes bytes;
  private final Budget budget;

  // The next control character, or else how far the search for one has come.
  private long control = -1;
  private boolean controlFound;

  /** Prepares to look at bytes, from their start towards their end. */
  public TextRuns(Bytes bytes, Budget budget) {
    this.bytes = bytes;
    this.budget = budget;
  }

  /**
   * Returns where binary data starts in a line, or -1 if it holds none. This is a quick test, for
   * text that is probably not data: it takes a NUL, or packed data at the start of the line.
   */
  public static long dataIn(LineReader line, Bytes text, Budget budget) {
    int first = line.at(0);
    // A line feed may come before the first NUL, but not before a byte that text doesn't hold.
    if (first >= 0
        && (first < '\t' || first > '~' || "\037BPL(".indexOf(first) >= 0)
        && isOpenedAt(text, line.offset(), budget)) {
      return line.offset();
    }
    return ByteSearch.indexOf(line.array(), line.start(), line.end(), (byte) 0) < 0
        ? -1
        : Math.max(line.offset(), packedIn(line, line.offset(), text, budget));
  }

  /** Packed data may follow the last word on its line. Returns -1 if none does. */
  private static long packedIn(LineReader line, long start, Bytes text, Budget budget) {
    for (int at = 0; at < line.length(); at++) {
      if (isOpenedAt(text, start + at, budget)) {
        return start + at;
      }
      if (line.at(at) < '\t' || line.at(at) > '~') {
        break;
      }
    }
    return -1;
  }

  private static boolean isOpenedAt(Bytes text, long offset, Budget budget) {
    budget.step(STEPS_PER_LOOK);
    Format format = Format.at(text, offset);
    return format != null && format.isOpened();
  }

  /** Returns the offset of the first byte from here on that is no NUL. */
  long endOfZeros(long from) {
    return bytes.at(from) != 0 ? from : first(from, bytes.length(), NUL, false);
  }

  boolean isBlank(long from, long to) {
    return first(from, to, BLANKS, false) == to;
  }

  /** Returns the end of the text that starts a range, which is its start if none does. */
  long endOfText(long from, long to) {
    if (Format.at(bytes, from) != null) {
      return from;
    }
    if (control < from || !controlFound) {
      control = first(Math.max(from, control), to, CONTROLS, true);
      controlFound = control < to;
    }
    for (LineReader line = LineReader.heads(bytes.slice(from, to), budget, LONGEST_LINE);
        line.next(); ) {
      long start = from + line.offset();
      budget.step(STEPS_PER_LOOK);
      if (from + line.nextOffset() > control) {
        return startOfData(line, start);
      }
      // One line of base64 in millions starts like a magic number.
      if (!BlockScan.isBase64(line) && Format.at(bytes, start) != null) {
        return start;
      }
    }
    return to;
  }

  // A damaged tar header is text and NULs too, so NULs after text are padding only if data ends.
  private long startOfData(LineReader line, long start) {
    long packed = Format.at(bytes, start) != null ? start : packedIn(line, start, bytes, budget);
    if (packed >= 0) {
      return packed;
    }
    long zeros = endOfZeros(control);
    boolean padded =
        zeros > control && (zeros == bytes.length() || Format.at(bytes, zeros) != null);
    return padded ? control : start;
  }

  /** Returns whether there is a byte that no text holds. */
  public boolean holdsControls() {
    return first(0, bytes.length(), CONTROLS & ~NUL, true) < bytes.length();
  }

  /**
   * Returns the binary data in prose beside an archive, or an empty span at its end. Nothing is
   * opened, and stray NULs don't count.
   */
  public Span dataInProse(long firstLine) {
    long number = firstLine;
    for (LineReader line = LineReader.heads(bytes, budget, LONGEST_LINE); line.next(); number++) {
      long start = dataIn(line, bytes, budget);
      Format format = start < 0 ? null : Format.at(bytes, start);
      if (format != null) {
        Region.Kind kind =
            format.kind() == Format.Kind.PROGRAM ? Region.Kind.PROGRAM : Region.Kind.PACKED;
        return Span.leaf(kind, format.label(), bytes, start, bytes.length(), number);
      } else if (start >= 0) {
        boolean binary = first(start, bytes.length(), CONTROLS & ~NUL, true) < bytes.length();
        long from = binary ? start : bytes.length();
        return Span.leaf(Region.Kind.UNKNOWN, "", bytes, from, bytes.length(), number);
      }
    }
    return Span.leaf(Region.Kind.UNKNOWN, "", bytes, bytes.length(), bytes.length(), number);
  }

  /** Returns the first offset whose byte is in a set, or is not, or else the end of the range. */
  private long first(long from, long to, long set, boolean member) {
    for (Chunks chunks = bytes.slice(from, to).chunks(); chunks.next(); ) {
      byte[] array = chunks.array();
      int at = chunks.start();
      while (at < chunks.end()
          && ((array[at] & 0xC0) == 0 && (set >>> array[at] & 1) != 0) != member) {
        at++;
      }
      budget.scan(2L * (at - chunks.start()));
      if (at < chunks.end()) {
        return from + chunks.offset() + at - chunks.start();
      }
    }
    return to;
  }
}
