package org.safeshar.codec;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** The compression formats. Recognising one loads no library, and neither does reading gzip. */
public enum Compression {
  /** The format of RFC 1952. */
  GZIP("\037\213"),
  /** The format of bzip2 1.0. */
  BZIP2("BZh"),
  /** The container format of XZ Utils. */
  XZ("\3757zXZ\0"),
  /** The LZW format of compress, which has no check value and no end mark. */
  COMPRESS("\037\235"),
  /** The format of LZMA Utils with its usual properties, which has no check value. */
  LZMA("]\0\0"),
  /** The format of lzip. */
  LZIP("LZIP\1"),
  /** The frame format of LZ4, and the one before it. */
  LZ4("\4\"M\030", "\2!L\030"),
  /** The format of RFC 8878, which pzstd begins with a frame to be skipped. */
  ZSTD("(\265/\375", "P*M\030");

  private static final int LZMA_HEADER = 13;
  private static final List<Compression> ALL = List.of(values());

  private final String magic;
  private final String otherMagic;

  Compression(String magic) {
    this(magic, magic);
  }

  Compression(String magic, String otherMagic) {
    this.magic = magic;
    this.otherMagic = otherMagic;
  }

  /** Returns the format that the bytes begin with, or null. Fourteen bytes are enough to tell. */
  public static @Nullable Compression of(Bytes bytes) {
    return at(bytes, 0);
  }

  /** Returns the format of the data that starts at an offset, or null. */
  public static @Nullable Compression at(Bytes bytes, long offset) {
    int first = bytes.at(offset);
    for (Compression format : ALL) {
      if ((first == format.magic.charAt(0) || first == format.otherMagic.charAt(0))
          && format.startsAt(bytes, offset)) {
        return format;
      }
    }
    return null;
  }

  /** Returns the name of the format's usual program. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean startsAt(Bytes bytes, long offset) {
    if (!bytes.startsWith(magic, offset) && !bytes.startsWith(otherMagic, offset)) {
      return false;
    }
    if (this == LZMA) {
      // The magic number is weak. The size is unknown or below 2^40, and the data starts with 0.
      return (bytes.at(offset + 3) | bytes.at(offset + 4)) != 0
          && Integer.bitCount(bytes.at(offset + 3) | bytes.at(offset + 4) << 8) <= 2
          && (bytes.startsWith("\377".repeat(8), offset + 5)
              || bytes.startsWith("\0\0\0", offset + 10))
          && bytes.at(offset + LZMA_HEADER) == 0;
    }
    if (this != BZIP2) {
      return true;
    }
    // Text can begin with "BZh", so the block size and the first byte of a block or end count too.
    int size = bytes.at(offset + 3);
    int next = bytes.at(offset + 4);
    return size >= '1' && size <= '9' && (next == 0x31 || next == 0x17 || next < 0);
  }

  /**
   * Decompresses all the streams that follow one another. The output is charged as produced. Bad
   * data is a result, not an exception.
   */
  public Decompressed decompress(Bytes bytes, Budget budget) {
    return Decompressor.run(this, bytes, budget);
  }
}
