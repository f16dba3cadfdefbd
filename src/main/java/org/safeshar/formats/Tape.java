package org.safeshar.formats;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;

/**
 * An archive as its reader sees it, from front to back, so that it can be listed while it is being
 * decoded. Only the bytes of the latest {@link #read} may be asked for again.
 */
interface Tape {
  /** Returns the bytes at an offset, which are fewer only where the tape ends. */
  byte[] read(long offset, int count);

  /** Returns a file's content, which is shorter only where the tape ends. */
  Bytes file(long offset, long size);

  /** Returns other content, which is shorter only where the tape ends. */
  Bytes data(long offset, long size);

  /** Returns the first offset from here on at which there is no zero. */
  long afterZeros(long from);

  /** Returns this offset, or the tape's length if that is less. */
  long reach(long offset);

  /** Returns a tape of bytes that are all there. */
  static Tape of(Bytes bytes, Budget budget) {
    return new Whole(bytes, budget);
  }

  /** Its members are slices. */
  record Whole(Bytes bytes, Budget budget) implements Tape {
    @Override
    public byte[] read(long offset, int count) {
      return data(offset, count).toArray();
    }

    @Override
    public Bytes file(long offset, long size) {
      return data(offset, size);
    }

    @Override
    public Bytes data(long offset, long size) {
      long start = reach(offset);
      return bytes.slice(start, start + Math.min(size, bytes.length() - start));
    }

    @Override
    public long afterZeros(long from) {
      for (Chunks chunks = bytes.slice(reach(from)).chunks(); chunks.next(); ) {
        int at = chunks.start();
        while (at < chunks.end() && chunks.array()[at] == 0) {
          at++;
        }
        budget.visit(1 + (at - chunks.start()) / 8);
        if (at < chunks.end()) {
          return from + chunks.offset() + at - chunks.start();
        }
      }
      return bytes.length();
    }

    @Override
    public long reach(long offset) {
      return Math.min(offset, bytes.length());
    }
  }
}
