package org.safeshar.bytes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.function.IntConsumer;

/** Shows bytes to a library as a file in which some zeros come first. */
public final class BytesChannel implements SeekableByteChannel {
  private static final int LARGEST_READ = 64 << 10;

  private final long zeros;
  private final Bytes bytes;
  private final IntConsumer charge;
  private long position;

  /** The charge is told the length of each read before it is made. */
  public BytesChannel(long zeros, Bytes bytes, IntConsumer charge) {
    this.zeros = zeros;
    this.bytes = bytes;
    this.charge = charge;
  }

  @Override
  public int read(ByteBuffer target) {
    if (position >= size()) {
      return -1;
    }
    long left = (position < zeros ? zeros : size()) - position;
    byte[] piece = new byte[(int) Math.min(Math.min(target.remaining(), LARGEST_READ), left)];
    charge.accept(piece.length);
    if (position >= zeros) {
      bytes.copyTo(position - zeros, piece, 0, piece.length);
    }
    target.put(piece);
    position += piece.length;
    return piece.length;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) throws IOException {
    if (newPosition < 0) {
      throw new IOException("an offset is negative");
    }
    position = newPosition;
    return this;
  }

  @Override
  public long size() {
    return zeros + bytes.length();
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {}
}
