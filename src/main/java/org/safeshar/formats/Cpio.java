package org.safeshar.formats;

import java.util.HexFormat;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** The format of cpio. */
final class Cpio extends Handler {
  private static final int SHORTEST_CPIO_HEADER = 76;

  Cpio() {
    super("07070");
  }

  @Override
  boolean startsAt(Bytes bytes, long offset) {
    if (!bytes.startsWith("07070", offset) || "127".indexOf(bytes.at(offset + 5)) < 0) {
      return false;
    }
    for (int i = 0; i < SHORTEST_CPIO_HEADER; i++) {
      if (!HexFormat.isHexDigit(bytes.at(offset + i))) {
        return false;
      }
    }
    long end = Math.min(bytes.length(), offset + MemberList.LONGEST_NAME);
    return bytes.slice(offset, end).indexOf(0, 0) >= 0;
  }

  @Override
  Reading read(Format format, Bytes bytes, Budget budget) {
    return CpioReader.read(bytes, budget);
  }
}
