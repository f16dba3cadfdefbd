package org.safeshar.commands.dump;

import org.jspecify.annotations.Nullable;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.files.BlockSize;

/** What od and xxd share in reading and printing numbers. */
final class Numerals {
  private static final int WIDEST_ROW = 4096;

  private Numerals() {}

  /** Reads a count as C does, in any of three bases, or with one of GNU's units. */
  static long parse(@Nullable String text, long byDefault) {
    if (text == null) {
      return byDefault;
    }
    try {
      return text.startsWith("0") ? Long.decode(text) : BlockSize.parse(text);
    } catch (NumberFormatException e) {
      throw new UsageException(1, "invalid number: '" + text + "'");
    }
  }

  /** Reads how many bytes stand in a row. */
  static int rowLength(@Nullable String text, int byDefault) {
    long length = parse(text, byDefault);
    if (length > WIDEST_ROW) {
      throw new UnsupportedException("a row of more than " + WIDEST_ROW + " bytes");
    }
    return (int) length;
  }

  static String pad(String digits, int width, String filler) {
    return filler.repeat(Math.max(0, width - digits.length())) + digits;
  }

  /** Returns the bytes as text, with a dot for each that does not print. */
  static String printable(byte[] row) {
    StringBuilder text = new StringBuilder();
    for (byte value : row) {
      text.append(value >= ' ' && value <= '~' ? (char) value : '.');
    }
    return text.toString();
  }
}
