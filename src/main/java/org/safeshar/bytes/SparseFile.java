package org.safeshar.bytes;

import java.nio.ByteBuffer;
import java.util.List;

/** A file of which only some extents are stored. The holes between them are zeros. */
public final class SparseFile extends Backing {
  private static final ByteBuffer ZEROS = ByteBuffer.allocate(64 << 10);

  /** Stored bytes, which are not empty, and their place in the file. */
  public record Extent(long offset, Bytes data) {}

  private final List<Extent> extents;
  private final long[] starts;

  private SparseFile(List<Extent> extents) {
    this.extents = extents;
    this.starts = new long[extents.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = extents.get(i).offset();
    }
    this.unpacked = true;
  }

  /** Returns a file's bytes. The extents are in order and don't overlap. */
  public static Bytes of(List<Extent> extents, long length) {
    return new Bytes(new SparseFile(List.copyOf(extents)), 0, length);
  }

  /** Returns what is stored of any bytes: all of them, unless they are a whole sparse file. */
  public static List<Extent> extentsOf(Bytes bytes) {
    if (bytes.backing instanceof SparseFile file && bytes.offset == 0) {
      if (file.extents.isEmpty()
          || endOf(file.extents.get(file.starts.length - 1)) <= bytes.length()) {
        return file.extents;
      }
    }
    return List.of(new Extent(0, bytes));
  }

  private static long endOf(Extent extent) {
    return extent.offset() + extent.data().length();
  }

  @Override
  ByteBuffer runAt(long position, long most) {
    int index = starts.length == 0 || position < starts[0] ? -1 : floor(starts, position);
    if (index >= 0 && position < endOf(extents.get(index))) {
      ByteBuffer run = extents.get(index).data().runAt(position - starts[index]);
      return run.slice(0, (int) Math.min(run.remaining(), most));
    }
    long hole = index + 1 < starts.length ? starts[index + 1] - position : most;
    return ZEROS.slice(0, (int) Math.min(Math.min(hole, most), ZEROS.capacity()));
  }
}
