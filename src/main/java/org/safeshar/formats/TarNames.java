package org.safeshar.formats;

import org.safeshar.bytes.Bytes;

/**
 * A tar member's name and link target as bytes. Commons Compress decodes those of PAX headers and
 * drops the leading slash of long ones, and both matter to whoever judges a name.
 */
final class TarNames {
  private static final int BLOCK = Tar.BLOCK;
  private static final int SIZE = 124;
  private static final int SIZE_END = 136;
  private static final int TYPE_FLAG = 156;

  private String name;
  private String target;
  private boolean sparseNamed;

  /** Reads the headers of one member, for which the library has found this name and target. */
  TarNames(Bytes headers, String decodedName, String decodedTarget) {
    this.name = decodedName;
    this.target = decodedTarget;
    for (long at = 0; at + BLOCK < headers.length(); ) {
      int flag = headers.at(at + TYPE_FLAG);
      if ("LKxXg".indexOf(flag) < 0) {
        break;
      }
      long size = number(headers.slice(at + SIZE, at + SIZE_END).toLatin1().trim(), 8);
      String data =
          headers.slice(at + BLOCK, Math.min(headers.length(), at + BLOCK + size)).toLatin1();
      if (flag == 'L') {
        name = untilNul(data);
      } else if (flag == 'K') {
        target = untilNul(data);
      } else {
        readRecords(data);
      }
      at += BLOCK + (size + BLOCK - 1) / BLOCK * BLOCK;
    }
  }

  /** Each record is its own length, a blank, {@code key=value} and a line feed. */
  private void readRecords(String data) {
    for (int at = 0; at < data.length(); ) {
      int blank = data.indexOf(' ', at);
      long end = blank < 0 ? 0 : at + number(data.substring(at, blank), 10);
      if (end <= blank + 1L || end > data.length()) {
        return;
      }
      String record = data.substring(blank + 1, (int) end - 1);
      String value = record.substring(record.indexOf('=') + 1);
      if (record.startsWith("GNU.sparse.name=") || (record.startsWith("path=") && !sparseNamed)) {
        name = value;
        sparseNamed = record.startsWith("GNU");
      } else if (record.startsWith("linkpath=")) {
        target = value;
      }
      at = (int) end;
    }
  }

  private static long number(String digits, int radix) {
    try {
      return Math.max(0, Integer.parseInt(digits, radix));
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  private static String untilNul(String text) {
    int nul = text.indexOf('\0');
    return nul < 0 ? text : text.substring(0, nul);
  }

  String name() {
    return name;
  }

  String target() {
    return target;
  }
}
