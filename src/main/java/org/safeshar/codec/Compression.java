package org.safeshar.codec;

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
  COMPRESS("\037\235");

  private final String magic;

  Compression(String magic) {
    this.magic = magic;
  }

  /** Returns the format that the bytes begin with, or null. Ten bytes are enough to tell. */
  public static @Nullable Compression of(Bytes bytes) {
    for (Compression format : values()) {
      if (format.startsAt(bytes, 0)) {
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
    if (!bytes.startsWith(magic, offset)) {
      return false;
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
