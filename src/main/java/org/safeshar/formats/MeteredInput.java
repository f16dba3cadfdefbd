package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;

/** Feeds a library's decoder, and charges for what it reads even while nothing comes out. */
final class MeteredInput extends InputStream {
  private final Chunks chunks;
  private final Meter meter;
  private final int stepsPerRead;
  private final int stepsPerByte;
  private int cursor;
  private long position;
  private boolean exhausted;

  MeteredInput(Bytes bytes, Meter meter, int stepsPerRead, int stepsPerByte) {
    this.chunks = bytes.chunks();
    this.meter = meter;
    this.stepsPerRead = stepsPerRead;
    this.stepsPerByte = stepsPerByte;
  }

  @Override
  public int read() {
    if (!fill()) {
      return -1;
    }
    charge(1);
    return chunks.array()[cursor++] & 0xFF;
  }

  @Override
  public int read(byte[] target, int start, int wanted) {
    if (wanted == 0) {
      return 0;
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(wanted, chunks.end() - cursor);
    charge(count);
    System.arraycopy(chunks.array(), cursor, target, start, count);
    cursor += count;
    return count;
  }

  private void charge(int count) {
    meter.step(stepsPerRead + (long) stepsPerByte * count);
    position += count;
  }

  private boolean fill() {
    if (cursor == chunks.end()) {
      exhausted = !chunks.next();
      cursor = chunks.start();
    }
    return !exhausted;
  }

  /** Returns how many bytes have been read. */
  long position() {
    return position;
  }

  /** Returns a failure as the end of the data, if the reader had asked for more than there is. */
  IOException explain(IOException failure) {
    return exhausted ? new EOFException() : failure;
  }
}
