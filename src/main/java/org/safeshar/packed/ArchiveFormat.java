package org.safeshar.packed;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** The formats that hold members. Recognising one loads no library. */
public enum ArchiveFormat {
  /** Every kind of tar: V7, ustar, GNU and PAX. */
  TAR,
  /** PKWARE's format, which jar files have too. */
  ZIP,
  /** The portable formats of cpio: odc, newc and crc. */
  CPIO;

  /** The size of a tar header. No format needs more to be recognised. */
  public static final int BLOCK = 512;

  private static final int TAR_SUM = 148;
  private static final int TAR_SUM_END = 156;
  private static final int SHORTEST_CPIO_HEADER = 76;

  /** Returns the format of the archive that starts at an offset, or null. */
  public static @Nullable ArchiveFormat at(Bytes bytes, long offset) {
    if (bytes.startsWith("PK\3\4", offset)) {
      // The version that is needed, and the method, are small numbers.
      return bytes.at(offset + 4) < 100 && bytes.at(offset + 9) <= 0 ? ZIP : null;
    }
    return isCpio(bytes, offset) ? CPIO : isTarHeader(bytes, offset) ? TAR : null;
  }

  private static boolean isCpio(Bytes bytes, long offset) {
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

  /** Goes by the header's checksum, since the oldest format has no magic number. */
  static boolean isTarHeader(Bytes bytes, long offset) {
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

  /** Returns the format's usual name. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Reads the archive at the start of the bytes. Bad data is a result, not an exception. */
  public Listing read(Bytes bytes, Budget budget) {
    return switch (this) {
      case TAR -> TarReader.read(bytes, budget);
      case ZIP -> ZipReader.read(bytes, budget);
      case CPIO -> CpioReader.read(bytes, budget);
    };
  }
}
