package org.safeshar.formats;

import java.nio.charset.StandardCharsets;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.bytes.Bytes;

/** One block of 512 bytes, read as a tar header. */
final class TarHeader {
  static final int MAGIC = 257;

  /** A field that holds no number. */
  static final long INVALID = Long.MIN_VALUE;

  private static final int CHECKSUM = 148;
  private static final int CHECKSUM_END = 156;
  private static final int PREFIX = 345;

  private final byte[] block;

  TarHeader(byte[] block) {
    this.block = block;
  }

  /** A quick look that rules out most other data. */
  static boolean mayHaveChecksum(Bytes bytes, long offset) {
    for (int i = CHECKSUM; i < CHECKSUM_END; i++) {
      int digit = bytes.at(offset + i);
      if (digit != 0 && digit != ' ' && !Ascii.isOctalDigit((char) digit)) {
        return false;
      }
    }
    return true;
  }

  boolean isZeros() {
    for (byte value : block) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** Some old writers summed the bytes as signed. */
  boolean isSound() {
    int unsigned = 0;
    int signed = 0;
    for (int i = 0; i < Tar.BLOCK; i++) {
      byte value = i >= CHECKSUM && i < CHECKSUM_END ? (byte) ' ' : block[i];
      unsigned += value & 0xFF;
      signed += value;
    }
    long stated = block[CHECKSUM] < 0 ? INVALID : number(CHECKSUM, CHECKSUM_END - CHECKSUM);
    return stated == unsigned || stated == signed;
  }

  char type() {
    return (char) (block[156] & 0xFF);
  }

  private boolean isUstar() {
    return text(MAGIC, 6).equals("ustar");
  }

  boolean isGnu() {
    return text(MAGIC, 8).equals("ustar  ");
  }

  String name() {
    return isUstar() && block[PREFIX] != 0 ? text(PREFIX, 155) + "/" + text(0, 100) : text(0, 100);
  }

  String target() {
    return text(157, 100);
  }

  int mode() {
    return (int) number(100, 8) & 07777;
  }

  /** Returns the size, which is negative if it is not valid. A hard link has none. */
  long size() {
    return type() == '1' ? 0 : number(124, 12);
  }

  long modified() {
    return number(136, 12);
  }

  /** Returns the name of the user, or else of the group; empty if there is none. */
  String ownerName(boolean user) {
    return isUstar() || isGnu() ? text(user ? 265 : 297, 32) : "";
  }

  long ownerNumber(boolean user) {
    return Math.max(0, number(user ? 108 : 116, 8));
  }

  int at(int index) {
    return block[index] & 0xFF;
  }

  private String text(int from, int length) {
    int end = ByteSearch.indexOf(block, from, from + length, (byte) 0);
    return new String(block, from, end < 0 ? length : end - from, StandardCharsets.ISO_8859_1);
  }

  /** Reads octal digits, or GNU's base 256. */
  long number(int from, int length) {
    int end = from + length;
    int at = block[from] == 0 ? from + 1 : from;
    while (at < end && isSpace(block[at])) {
      at++;
    }
    if (at == end) {
      return INVALID;
    }
    if (at < end - 1 && (block[at] == (byte) 0x80 || block[at] == (byte) 0xFF)) {
      long value = block[at] == (byte) 0xFF ? -1 : 0;
      for (at++; at < end; at++) {
        if (value << 9 >> 9 != value) {
          return INVALID;
        }
        value = value << 8 | (block[at] & 0xFF);
      }
      return value;
    }
    long value = 0;
    for (; at < end && Ascii.isOctalDigit((char) block[at]); at++) {
      value = value * 8 + block[at] - '0';
    }
    return at == end || block[at] == 0 || isSpace(block[at]) ? value : INVALID;
  }

  private static boolean isSpace(byte value) {
    return value == ' ' || (value >= '\t' && value <= '\r');
  }
}
