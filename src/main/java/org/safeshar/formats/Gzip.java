package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.zip.CRC32;
import org.safeshar.bytes.Bytes;

/** The format of RFC 1952. The JDK's stream can't say where a member ended, or what followed. */
final class Gzip extends Compression {
  private static final int HEADER = 10;
  private static final int HEADER_CRC = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;
  private static final int RESERVED = 0xE0;
  private static final int DEFLATE = 8;
  private static final int LONGEST_NAME = 255;

  Gzip() {
    super(3, "\037\213");
  }

  @Override
  boolean standsOutAt(Bytes bytes, long offset) {
    return startsAt(bytes, offset) && isKnownKind(bytes, offset);
  }

  // The header says how hard the compressor tried, and on which system.
  @Override
  boolean isUnmistakableAt(Bytes bytes, long offset) {
    int system = bytes.at(offset + 9);
    return (bytes.at(offset + 8) & ~6) == 0 && (system < 20 || system == 0xFF);
  }

  private static boolean isKnownKind(Bytes bytes, long offset) {
    return bytes.at(offset + 2) == DEFLATE && (bytes.at(offset + 3) & RESERVED) == 0;
  }

  @Override
  String storedName(Bytes stream) {
    if ((stream.at(3) & (EXTRA | NAME)) != NAME || stream.length() <= HEADER) {
      return "";
    }
    String head =
        stream.slice(HEADER, Math.min(stream.length(), HEADER + LONGEST_NAME + 1L)).toLatin1();
    String path = head.substring(0, Math.max(0, head.indexOf('\0')));
    return path.substring(path.lastIndexOf('/') + 1);
  }

  @Override
  List<Decoder> decoders(Bytes stream, Meter meter) {
    return List.of(new GzipDecoder(stream));
  }

  private static final class GzipDecoder extends Decoder {
    private final Bytes stream;
    private final CRC32 crc = new CRC32();
    private DeflateDecoder body = new DeflateDecoder(Bytes.EMPTY);
    private long bodyStart;
    private long output;

    GzipDecoder(Bytes stream) {
      this.stream = stream;
    }

    @Override
    void open(Meter meter) throws IOException {
      long flags = littleEndian(stream, 3, 1);
      if (!isKnownKind(stream, 0)) {
        throw new IOException("unknown method or flags");
      }
      long at = HEADER + ((flags & EXTRA) == 0 ? 0 : 2 + littleEndian(stream, HEADER, 2));
      at = (flags & NAME) == 0 ? at : afterString(at, meter);
      at = (flags & COMMENT) == 0 ? at : afterString(at, meter);
      bodyStart = Math.min(at + (flags & HEADER_CRC), stream.length());
      body = new DeflateDecoder(stream.slice(bodyStart));
      body.open(meter);
    }

    private long afterString(long from, Meter meter) throws EOFException {
      long at = from;
      for (; littleEndian(stream, at, 1) != 0; at++) {
        meter.step(1);
      }
      return at + 1;
    }

    @Override
    int read(byte[] target, int start, int wanted) throws IOException {
      int count = body.read(target, start, wanted);
      if (count >= 0) {
        crc.update(target, start, count);
        output += count;
        return count;
      }
      long end = bodyStart + body.streamLength;
      if (littleEndian(stream, end, 4) != crc.getValue()) {
        throw new IOException("CRC error");
      }
      if (littleEndian(stream, end + 4, 4) != (output & 0xFFFFFFFFL)) {
        throw new IOException("length error");
      }
      streamLength = end + 8;
      return -1;
    }

    @Override
    void close() {
      body.close();
    }
  }
}
