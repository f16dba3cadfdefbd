package org.safeshar.bytes;

import java.nio.ByteBuffer;

/** Buffers, on the heap or mapped, one after another. */
final class Segments extends Backing {
  // Only absolute reads are made on the buffers, so their positions never move.
  private final ByteBuffer[] buffers;
  private final long[] starts;
  final long length;

  Segments(ByteBuffer... buffers) {
    this.buffers = buffers;
    this.starts = new long[buffers.length];
    long sum = 0;
    for (int i = 0; i < buffers.length; i++) {
      starts[i] = sum;
      sum += buffers[i].capacity();
    }
    this.length = sum;
  }

  @Override
  int at(long position) {
    int index = floor(starts, position);
    return buffers[index].get((int) (position - starts[index])) & 0xFF;
  }

  @Override
  ByteBuffer runAt(long position, long most) {
    int index = floor(starts, position);
    int from = (int) (position - starts[index]);
    return buffers[index].slice(from, (int) Math.min(buffers[index].capacity() - from, most));
  }

  @Override
  void copyTo(long position, byte[] target, int start, int count) {
    for (int done = 0; done < count; ) {
      int index = floor(starts, position + done);
      int from = (int) (position + done - starts[index]);
      int run = Math.min(count - done, buffers[index].capacity() - from);
      buffers[index].get(from, target, start + done, run);
      done += run;
    }
  }

  @Override
  boolean hasLastingRuns() {
    return true;
  }
}
