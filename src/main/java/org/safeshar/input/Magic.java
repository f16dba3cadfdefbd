package org.safeshar.input;

import org.safeshar.bytes.Bytes;
import org.safeshar.formats.Format;

/** Recognises binary wrappers from their first bytes, without loading a library. */
public final class Magic {
  static final int TAR_BLOCK = 512;
  private static final int TAR_CHECKSUM = 148;
  private static final int TAR_CHECKSUM_LENGTH = 8;

  private Magic() {}

  /** Returns whether a wrapper keeps the bytes from being read as lines. */
  public static boolean isOpaque(Bytes bytes) {
    return Encoding.of(bytes) != Encoding.UTF_8 && isBinaryWrapper(bytes);
  }

  static boolean isBinaryWrapper(Bytes bytes) {
    return Format.at(bytes, 0, Format.Kind.COMPRESSION) != null
        || isZip(bytes)
        || isTar(bytes)
        || Encoding.of(bytes) != null;
  }

  static boolean isZip(Bytes bytes) {
    return bytes.startsWith("PK\3\4", 0);
  }

  /** Goes by the header's checksum, since the oldest format has no magic number. */
  static boolean isTar(Bytes bytes) {
    if (bytes.length() < TAR_BLOCK || bytes.at(TAR_BLOCK - 1) != 0) {
      return false;
    }
    long sum = 0;
    for (int i = 0; i < TAR_BLOCK; i++) {
      sum += i >= TAR_CHECKSUM && i < TAR_CHECKSUM + TAR_CHECKSUM_LENGTH ? ' ' : bytes.at(i);
    }
    String stated = bytes.slice(TAR_CHECKSUM, TAR_CHECKSUM + TAR_CHECKSUM_LENGTH).toLatin1();
    return sum == Numbers.parse(stated.trim(), 8);
  }
}
