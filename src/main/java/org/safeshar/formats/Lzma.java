package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.safeshar.bytes.Bytes;

/** The format of LZMA Utils with its usual properties, which has no check value. */
final class Lzma extends Compression {
  private static final int HEADER = 13;
  private static final String UNKNOWN_SIZE = "\377".repeat(8);

  Lzma() {
    super(6, "]\0\0");
  }

  // The magic number is weak. The size is unknown or below 2^40, and the data starts with 0.
  @Override
  boolean startsAt(Bytes bytes, long offset) {
    int dictionaryBits = Integer.bitCount(bytes.at(offset + 3) | bytes.at(offset + 4) << 8);
    return super.startsAt(bytes, offset)
        && dictionaryBits >= 1
        && dictionaryBits <= 2
        && (bytes.startsWith(UNKNOWN_SIZE, offset + 5) || bytes.startsWith("\0\0\0", offset + 10))
        && bytes.at(offset + HEADER) == 0;
  }

  @Override
  boolean standsOutAt(Bytes bytes, long offset) {
    return startsAt(bytes, offset) && bytes.startsWith(UNKNOWN_SIZE, offset + 5);
  }

  @Override
  boolean isUnmistakableAt(Bytes bytes, long offset) {
    return true;
  }

  @Override
  List<Decoder> decoders(Bytes stream, Meter meter) {
    return List.of(Alone.of(stream));
  }

  private static final class Alone extends LzmaDecoder {
    private final Bytes stream;

    private Alone(Bytes stream) {
      this.stream = stream;
      this.checked = false;
    }

    static Decoder of(Bytes stream) {
      return new Alone(stream);
    }

    @Override
    InputStream start(Meter meter) throws IOException {
      long size = littleEndian(stream, 5, 8);
      return decode(stream.slice(HEADER), size, littleEndian(stream, 1, 4), meter);
    }

    @Override
    void finish() {
      streamLength = HEADER + consumed();
    }
  }
}
