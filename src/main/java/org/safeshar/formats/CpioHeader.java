package org.safeshar.formats;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/**
 * The numbers in front of a cpio member, in any of the formats odc, newc, crc and the old binary.
 *
 * @param length that of the header, without the name
 * @param alignment what the name's end and the content's end are padded to
 * @param file the device and the inode, which the names of one file share
 * @param checksum the sum of the content's bytes, or -1
 */
record CpioHeader(
    int length,
    int alignment,
    List<Long> file,
    long mode,
    long user,
    long group,
    long links,
    long modified,
    long nameSize,
    long size,
    long checksum) {
  static final int LONGEST = 110;

  private static final int[] ODC_WIDTHS = {6, 6, 6, 6, 6, 6, 6, 11, 6, 11};
  private static final int[] NEW_WIDTHS = {8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8};

  /** Returns the length of the header that starts the bytes, or 0 if it has no magic number. */
  static int lengthAt(Bytes bytes, long offset) {
    if (bytes.startsWith("07070", offset)) {
      int kind = bytes.at(offset + 5);
      return kind == '7' ? 76 : kind == '1' || kind == '2' ? LONGEST : 0;
    }
    return bytes.startsWith("\307q", offset) || bytes.startsWith("q\307", offset) ? 26 : 0;
  }

  /** Returns the header at an offset, or null. */
  static @Nullable CpioHeader at(Bytes bytes, long offset) {
    int length = lengthAt(bytes, offset);
    if (length == 0 || offset + length > bytes.length()) {
      return null;
    }
    Bytes text = bytes.slice(offset, offset + length);
    CpioHeader header =
        length == LONGEST ? ofNew(text) : length == 76 ? ofOdc(text) : ofBinary(text);
    return header == null || header.nameSize < 1 || header.nameSize > Member.LONGEST_NAME
        ? null
        : header;
  }

  private static @Nullable CpioHeader ofNew(Bytes text) {
    long[] n = fields(text, NEW_WIDTHS, 16);
    return n == null
        ? null
        : new CpioHeader(
            LONGEST,
            4,
            List.of(n[7], n[8], n[0]),
            n[1],
            n[2],
            n[3],
            n[4],
            n[5],
            n[11],
            n[6],
            text.at(5) == '2' ? n[12] : -1);
  }

  private static @Nullable CpioHeader ofOdc(Bytes text) {
    long[] n = fields(text, ODC_WIDTHS, 8);
    return n == null
        ? null
        : new CpioHeader(76, 1, List.of(n[0], n[1]), n[2], n[3], n[4], n[5], n[7], n[8], n[9], -1);
  }

  private static CpioHeader ofBinary(Bytes text) {
    long[] n = new long[13];
    for (int i = 0; i < n.length; i++) {
      n[i] = text.at(0) == 'q' ? Handler.bigEndian(text, 2L * i, 2) : text.littleEndian(2L * i, 2);
    }
    return new CpioHeader(
        26,
        2,
        List.of(n[1], n[2]),
        n[3],
        n[4],
        n[5],
        n[6],
        n[8] << 16 | n[9],
        n[10],
        n[11] << 16 | n[12],
        -1);
  }

  private static long @Nullable [] fields(Bytes text, int[] widths, int radix) {
    long[] numbers = new long[widths.length];
    int at = 6;
    for (int i = 0; i < widths.length; i++) {
      for (int end = at + widths[i]; at < end; at++) {
        int digit = Character.digit(text.at(at), radix);
        if (digit < 0) {
          return null;
        }
        numbers[i] = numbers[i] * radix + digit;
      }
    }
    return numbers;
  }

  long padded(long count) {
    return (count + alignment - 1) / alignment * alignment;
  }

  /** Returns the type that the mode gives, or null if it gives none. */
  Member.@Nullable Type type() {
    return switch ((int) mode & 0170000) {
      case 0100000 -> Member.Type.FILE;
      case 0040000 -> Member.Type.FOLDER;
      case 0120000 -> Member.Type.SYMLINK;
      case 0010000, 0020000, 0060000, 0140000 -> Member.Type.SPECIAL;
      default -> null;
    };
  }
}
