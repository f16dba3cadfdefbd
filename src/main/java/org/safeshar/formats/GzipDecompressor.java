package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;

/** Reads gzip members. The JDK's stream can't say where one ended, or what followed it. */
final class GzipDecompressor extends Decompressor {
  private static final int HEADER_CRC = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;
  private static final int RESERVED = 0xE0;
  private static final int DEFLATE = 8;
  private static final int STEPS_PER_MEMBER = 200;
  private static final int STEPS_PER_INPUT_BYTE = 4;

  private final Inflater inflater = new Inflater(true);
  private final byte[] buffer = new byte[BUFFER_SIZE];

  private GzipDecompressor(Budget budget) {
    super(budget, 3);
  }

  static Decompressor create(Budget budget) {
    return new GzipDecompressor(budget);
  }

  @Override
  long readStream(Bytes bytes) throws IOException {
    budget.step(STEPS_PER_MEMBER);
    long start = headerLength(bytes);
    CRC32 crc = new CRC32();
    inflate(bytes.slice(Math.min(start, bytes.length())), crc);
    long end = start + inflater.getBytesRead();
    if (littleEndian(bytes, end, 4) != crc.getValue()) {
      throw new IOException("CRC error");
    }
    if (littleEndian(bytes, end + 4, 4) != (inflater.getBytesWritten() & 0xFFFFFFFFL)) {
      throw new IOException("length error");
    }
    return end + 8;
  }

  private long headerLength(Bytes bytes) throws IOException {
    long flags = littleEndian(bytes, 3, 1);
    if (bytes.at(2) != DEFLATE || (flags & RESERVED) != 0) {
      throw new IOException("unknown method or flags");
    }
    long at = 10;
    if ((flags & EXTRA) != 0) {
      at += 2 + littleEndian(bytes, at, 2);
    }
    if ((flags & NAME) != 0) {
      at = afterString(bytes, at);
    }
    if ((flags & COMMENT) != 0) {
      at = afterString(bytes, at);
    }
    return (flags & HEADER_CRC) != 0 ? at + 2 : at;
  }

  private long afterString(Bytes bytes, long from) throws EOFException {
    long at = from;
    while (littleEndian(bytes, at, 1) != 0) {
      budget.step(1);
      at++;
    }
    return at + 1;
  }

  private void inflate(Bytes deflated, CRC32 crc) throws IOException {
    inflater.reset();
    Chunks chunks = deflated.chunks();
    try {
      while (!inflater.finished()) {
        long before = inflater.getBytesRead();
        int count = inflater.inflate(buffer);
        budget.step(STEPS_PER_INPUT_BYTE * (inflater.getBytesRead() - before));
        crc.update(buffer, 0, count);
        emit(buffer, count);
        if (count == 0 && !inflater.finished() && inflater.needsInput()) {
          if (!chunks.next()) {
            throw new EOFException();
          }
          inflater.setInput(chunks.array(), chunks.start(), chunks.end() - chunks.start());
        }
      }
    } catch (DataFormatException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  void release() {
    inflater.end();
  }
}
