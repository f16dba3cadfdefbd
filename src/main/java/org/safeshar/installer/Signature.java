package org.safeshar.installer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Compression;
import org.safeshar.packed.ArchiveFormat;

/** Tells by their first bytes whether data is packed, and names what can't be opened. */
final class Signature {
  private static final int STEPS_PER_LOOK = 4;

  /** Pairs of a magic number and a name. */
  private static final List<String> FOREIGN =
      List.of(
          "Salted__", "encrypted with OpenSSL",
          "-----BEGIN PGP MESSAGE", "encrypted with OpenPGP",
          "age-encryption.org/", "encrypted with age",
          "7z\274\257'\034", "a 7-Zip archive",
          "Rar!\032\7", "a RAR archive",
          "\211LZO\0", "compressed with lzop",
          "BZ3v1", "compressed with bzip3",
          "\355\253\356\333", "an RPM package",
          "!<arch>\n", "an ar archive or a Debian package",
          "hsqs", "a SquashFS image",
          "MSCF\0", "a cabinet file",
          "xar!\0", "a xar archive");

  private Signature() {}

  /** Returns whether an archive or a compressed stream starts at an offset. */
  static boolean isPacked(Bytes bytes, long offset, Budget budget) {
    budget.step(STEPS_PER_LOOK);
    return Compression.at(bytes, offset) != null || ArchiveFormat.at(bytes, offset) != null;
  }

  /** Returns words such as "a RAR archive" for data at an offset that can't be opened, or null. */
  static @Nullable String foreign(Bytes bytes, long offset) {
    for (int i = 0; i < FOREIGN.size(); i += 2) {
      if (bytes.startsWith(FOREIGN.get(i), offset)) {
        return FOREIGN.get(i + 1);
      }
    }
    return null;
  }

  /** Returns whether a program for Linux, macOS or Windows starts at an offset. */
  static boolean isProgram(Bytes bytes, long offset) {
    return bytes.startsWith("\177ELF", offset)
        || bytes.startsWith("\317\372\355\376", offset)
        || bytes.startsWith("\312\376\272\276", offset)
        || bytes.startsWith("MZ\220\0", offset);
  }

  /** Returns where a little-endian ELF file ends, which is with its table of sections, or -1. */
  static long endOfElf(Bytes bytes, long offset) {
    if (!bytes.startsWith("\177ELF", offset)
        || bytes.at(offset + 5) != 1
        || offset + 64 > bytes.length()) {
      return -1;
    }
    boolean wide = bytes.at(offset + 4) == 2;
    long table = wide ? bytes.littleEndian(offset + 40, 6) : bytes.littleEndian(offset + 32, 4);
    long entries = offset + (wide ? 58 : 46);
    long end = offset + table + bytes.littleEndian(entries, 2) * bytes.littleEndian(entries + 2, 2);
    return table > 0 && end <= bytes.length() ? end : -1;
  }
}
