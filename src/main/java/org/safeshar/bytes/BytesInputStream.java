package org.safeshar.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/** A stream over {@link Bytes}. */
final class BytesInputStream extends InputStream {
  private final Bytes bytes;
  private long position;
  private long mark;

  BytesInputStream(Bytes bytes) {
    this.bytes = bytes;
  }

  @Override
  public int read() throws IOException {
    try {
      return position < bytes.length() ? bytes.at(position++) : -1;
    } catch (UncheckedIOException | CancellationException e) {
      throw LazyContent.failure(e);
    }
  }

  @Override
  public int read(byte[] target, int start, int wanted) throws IOException {
    Objects.checkFromIndexSize(start, wanted, target.length);
    int count = Math.min(wanted, available());
    try {
      bytes.copyTo(position, target, start, count);
    } catch (UncheckedIOException | CancellationException e) {
      throw LazyContent.failure(e);
    }
    position += count;
    return count == 0 && wanted > 0 ? -1 : count;
  }

  @Override
  public long skip(long wanted) {
    long count = Math.max(0, Math.min(wanted, bytes.length() - position));
    position += count;
    return count;
  }

  @Override
  public int available() {
    return (int) Math.min(bytes.length() - position, Integer.MAX_VALUE);
  }

  @Override
  public boolean markSupported() {
    return true;
  }

  @Override
  public void mark(int readLimit) {
    mark = position;
  }

  @Override
  public void reset() {
    position = mark;
  }
}
