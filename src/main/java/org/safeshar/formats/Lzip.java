package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.CRC32;
import org.safeshar.bytes.Bytes;

/** The format of lzip. */
final class Lzip extends Compression {
  private static final int HEADER = 6;
  private static final int TRAILER = 20;

  Lzip() {
    super(6, "LZIP\1");
  }

  @Override
  List<Decoder> decoders(Bytes stream, Meter meter) {
    return List.of(LzipDecoder.of(stream));
  }

  private static final class LzipDecoder extends LzmaDecoder {
    private final Bytes stream;
    private final CRC32 crc = new CRC32();
    private long output;

    private LzipDecoder(Bytes stream) {
      this.stream = stream;
    }

    static Decoder of(Bytes stream) {
      return new LzipDecoder(stream);
    }

    @Override
    InputStream start(Meter meter) throws IOException {
      long coded = littleEndian(stream, HEADER - 1, 1);
      long base = 1L << (coded & 0x1F);
      return decode(stream.slice(HEADER), -1, base - base / 16 * (coded >> 5), meter);
    }

    @Override
    int take(InputStream in, byte[] target, int start, int wanted) throws IOException {
      int count = super.take(in, target, start, wanted);
      crc.update(target, start, Math.max(count, 0));
      output += Math.max(count, 0);
      return count;
    }

    @Override
    void finish() throws IOException {
      long end = HEADER + consumed();
      if (littleEndian(stream, end, 4) != crc.getValue()) {
        throw new IOException("CRC error");
      }
      if (littleEndian(stream, end + 4, 8) != output
          || littleEndian(stream, end + 12, 8) != end + TRAILER) {
        throw new IOException("length error");
      }
      streamLength = end + TRAILER;
    }
  }
}
