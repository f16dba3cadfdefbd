package org.safeshar.formats;

import java.util.Arrays;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** The format of tar. */
final class Tar extends Handler {
  static final int BLOCK = 512;
  private static final int TAR_SUM = 148;
  private static final int TAR_SUM_END = 156;

  Tar() {
    super("ustar");
  }

  @Override
  boolean startsAt(Bytes bytes, long offset) {
    if (bytes.at(offset + BLOCK - 1) != 0 || bytes.at(offset) == 0) {
      return false;
    }
    long stated = 0;
    for (int i = TAR_SUM; i < TAR_SUM_END; i++) {
      int digit = bytes.at(offset + i);
      if (Ascii.isOctalDigit((char) digit)) {
        stated = stated * 8 + digit - '0';
      } else if (digit != 0 && digit != ' ') {
        return false;
      }
    }
    if (stated == 0) {
      return false;
    }
    long unsigned = 0;
    long signed = 0;
    byte[] header = bytes.slice(offset, offset + BLOCK).toArray();
    Arrays.fill(header, TAR_SUM, TAR_SUM_END, (byte) ' ');
    for (byte value : header) {
      unsigned += value & 0xFF;
      signed += value;
    }
    return stated == unsigned || stated == signed;
  }

  @Override
  Reading read(Format format, Bytes bytes, Budget budget) {
    return TarReader.read(bytes, budget);
  }

  @Override
  int magicOffset() {
    return 257;
  }
}
