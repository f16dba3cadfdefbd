package org.safeshar.formats;

import java.io.EOFException;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Ending;

/** A format that is not opened. A subclass finds its end, where the headers tell it. */
class Opaque extends Handler {
  /** The length of data whose headers don't tell it. */
  static final long UNKNOWN = -1;

  // No file is that long, and sums of such numbers don't overflow.
  private static final long TOO_LONG = 1L << 50;
  private static final int SHORTEST_STRONG_MAGIC = 6;

  Opaque(String... magics) {
    super(magics);
  }

  /**
   * Returns the length that the headers state, or {@link #UNKNOWN}.
   *
   * @throws EOFException if the headers are cut short
   */
  long statedLength(Bytes bytes, Budget budget) throws EOFException {
    return UNKNOWN;
  }

  @Override
  final Reading read(Format format, Bytes bytes, Budget budget) {
    budget.step(100);
    boolean strong = magics().get(0).length() >= SHORTEST_STRONG_MAGIC;
    long length;
    try {
      length = statedLength(bytes, budget);
    } catch (EOFException e) {
      length = bytes.length() + 1;
    }
    if (length <= 0 || length >= TOO_LONG) {
      return new Unopened(format, bytes.length(), false, List.of(), strong);
    }
    if (length > bytes.length()) {
      String thing = format.kind() == Format.Kind.PROGRAM ? "program" : format.label() + " file";
      Fault cut = Fault.of(thing, Ending.CUT_SHORT, null, "");
      return new Unopened(format, bytes.length(), true, List.of(cut), strong);
    }
    return new Unopened(format, length, true, List.of(), true);
  }

  /** Reads a number of a header. One that no file's length could be is cut down to a safe size. */
  static long number(Bytes bytes, long from, int count, boolean bigEndian) throws EOFException {
    if (from + count > bytes.length()) {
      throw new EOFException();
    }
    long value = bigEndian ? bigEndian(bytes, from, count) : bytes.littleEndian(from, count);
    return value < 0 ? TOO_LONG : Math.min(value, TOO_LONG);
  }
}
