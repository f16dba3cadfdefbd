package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import org.safeshar.bytes.Bytes;

/** Feeds a library, knows how far that has read, and bounds what it may take for a header. */
final class Cursor extends InputStream {
  private final Bytes bytes;
  private long position;
  private long most;
  private boolean exhausted;

  Cursor(Bytes bytes, long most) {
    this.bytes = bytes;
    this.most = most;
  }

  @Override
  public int read() throws IOException {
    return take(1) == 0 ? -1 : bytes.at(position - 1);
  }

  @Override
  public int read(byte[] target, int start, int wanted) throws IOException {
    int count = take(wanted);
    bytes.copyTo(position - count, target, start, count);
    return count == 0 && wanted > 0 ? -1 : count;
  }

  private int take(int wanted) throws IOException {
    int count = (int) Math.min(wanted, bytes.length() - position);
    exhausted |= count == 0 && wanted > 0;
    if (position + count > most) {
      throw new IOException("a header is too long");
    }
    position += count;
    return count;
  }

  /** Lets the library read as much as it likes. */
  void lift() {
    most = Long.MAX_VALUE;
  }

  long position() {
    return position;
  }

  /** Returns whether the library has asked for more than there is. */
  boolean isExhausted() {
    return exhausted;
  }
}
