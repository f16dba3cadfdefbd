package org.safeshar.bytes;

import java.nio.ByteBuffer;

/** Reads {@link Bytes} as ranges of arrays. A range is read-only, and valid until the next. */
public final class Chunks {
  private static final int SMALLEST = 512;
  private static final int LARGEST = 64 << 10;

  private final Bytes bytes;
  private byte[] scratch = new byte[0];
  private byte[] array = scratch;
  private int start;
  private int end;
  private long offset;

  Chunks(Bytes bytes) {
    this.bytes = bytes;
  }

  /** Moves to the next range, which is never empty, and returns whether there was one. */
  public boolean next() {
    offset += end - start;
    start = end;
    if (offset >= bytes.length()) {
      return false;
    }
    ByteBuffer run = bytes.runAt(offset);
    if (run.hasArray()) {
      array = run.array();
      start = run.arrayOffset();
      end = start + Math.min(run.remaining(), LARGEST);
      return true;
    }
    // Grows gradually, so that a reader who stops early copies little.
    if (scratch.length < LARGEST && scratch.length < run.remaining()) {
      int grown = Math.min(LARGEST, Math.max(SMALLEST, scratch.length * 4));
      scratch = new byte[(int) Math.min(grown, bytes.length() - offset)];
    }
    array = scratch;
    start = 0;
    end = Math.min(run.remaining(), scratch.length);
    run.get(scratch, 0, end);
    return true;
  }

  /** Returns the array that holds the range. */
  public byte[] array() {
    return array;
  }

  /** Returns where the range starts in the array. */
  public int start() {
    return start;
  }

  /** Returns where the range ends in the array. */
  public int end() {
    return end;
  }

  /** Returns where the range starts in the whole sequence. */
  public long offset() {
    return offset;
  }
}
