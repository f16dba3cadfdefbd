package org.safeshar.formats;

import java.io.EOFException;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** The format of libraries and Debian packages. It has no end mark, so it ends with its headers. */
final class Ar extends Opaque {
  private static final String MAGIC = "!<arch>\n";
  private static final int HEADER = 60;
  private static final int TIME = 16;
  private static final int SIZE = 48;
  private static final int SIZE_END = 58;

  Ar() {
    super(MAGIC);
  }

  @Override
  long statedLength(Bytes bytes, Budget budget) throws EOFException {
    long at = MAGIC.length();
    // A package holds its version, its control files and its data.
    int needed = bytes.startsWith("debian-binary", at) ? 3 : 0;
    for (long size = sizeAt(bytes, at); size >= 0; size = sizeAt(bytes, at)) {
      budget.step(30);
      at += HEADER + size;
      at += size % 2 == 1 && bytes.at(at) == '\n' ? 1 : 0;
      needed--;
    }
    boolean headerBegun =
        bytes.at(at + TIME - 1) == ' ' && Ascii.isDigit((char) bytes.at(at + TIME));
    if ((needed > 0 || headerBegun) && at + HEADER > bytes.length()) {
      throw new EOFException();
    }
    return at == MAGIC.length() && at < bytes.length() ? UNKNOWN : at;
  }

  /** Returns the size in the header at an offset, or -1 if none is there. */
  private static long sizeAt(Bytes bytes, long at) {
    if (!bytes.startsWith("`\n", at + SIZE_END)) {
      return -1;
    }
    try {
      return Long.parseLong(bytes.slice(at + SIZE, at + SIZE_END).toLatin1().trim());
    } catch (NumberFormatException e) {
      return -1;
    }
  }
}
