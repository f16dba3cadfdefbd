package org.safeshar.bytes;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects bytes of any length, charging them as produced. Large pieces are shared, not copied. */
public final class BytesBuilder {
  private static final int LARGEST_BUFFER = 256 << 10;
  private static final int SMALLEST_SHARED = 4 << 10;
  private static final int STEPS_PER_SEGMENT = 8;

  private final Budget budget;
  private final boolean charged;
  private final List<ByteBuffer> segments = new ArrayList<>();
  private byte[] buffer = new byte[64];
  private int used;
  private long flushed;
  private long paid;

  /** Starts empty. */
  public BytesBuilder(Budget budget) {
    this(budget, true);
  }

  private BytesBuilder(Budget budget, boolean charged) {
    this.budget = budget;
    this.charged = charged;
  }

  /** Returns a builder for bytes that were already counted, as input or as output. */
  public static BytesBuilder uncharged(Budget budget) {
    return new BytesBuilder(budget, false);
  }

  /** Returns how many bytes have been appended. */
  public long length() {
    return flushed + used;
  }

  /** Appends the low eight bits of a value. */
  public void append(int value) {
    if (used == buffer.length) {
      makeRoom(1);
    }
    buffer[used++] = (byte) value;
  }

  /** Appends the range of an array from one index up to another. */
  public void append(byte[] array, int from, int to) {
    for (int next = from; next < to; ) {
      if (to - next > buffer.length - used) {
        makeRoom(to - next);
      }
      int run = Math.min(to - next, buffer.length - used);
      System.arraycopy(array, next, buffer, used, run);
      used += run;
      next += run;
    }
  }

  /** Appends a string that holds one byte in each character. */
  public void append(String latin1) {
    append(latin1.getBytes(StandardCharsets.ISO_8859_1), 0, latin1.length());
  }

  /** Appends other content. */
  public void append(Bytes bytes) {
    for (long index = 0; index < bytes.length(); ) {
      ByteBuffer run = bytes.runAt(index);
      int count = run.remaining();
      budget.step(STEPS_PER_SEGMENT);
      if (count >= SMALLEST_SHARED) {
        flush();
        segments.add(run);
        flushed += count;
        pay();
      } else {
        if (count > buffer.length - used) {
          makeRoom(count);
        }
        run.get(buffer, used, count);
        used += count;
      }
      index += count;
    }
  }

  /** Returns the first bytes that were appended, and charges nothing. */
  Bytes start() {
    if (segments.isEmpty()) {
      return Bytes.of(Arrays.copyOf(buffer, used));
    }
    Bytes all = Bytes.ofSegments(segments);
    return all.slice(0, Math.min(all.length(), LARGEST_BUFFER));
  }

  private void makeRoom(int wanted) {
    if (charged) {
      budget.markUnfinished(this);
    }
    if ((long) used + wanted > LARGEST_BUFFER && used > LARGEST_BUFFER - SMALLEST_SHARED) {
      flush();
    }
    long size = Math.min(LARGEST_BUFFER, Math.max(2L * buffer.length, (long) used + wanted));
    if ((long) used + wanted > buffer.length && size > buffer.length) {
      buffer = Arrays.copyOf(buffer, (int) size);
    }
  }

  private void flush() {
    if (used > 0) {
      pay();
      budget.scan(used);
      segments.add(budget.storage().keep(buffer, used));
      flushed += used;
      used = 0;
      if (charged && budget.isWorthDigesting(flushed)) {
        budget.digests().follow(segments);
      }
    }
  }

  private void pay() {
    if (charged) {
      budget.produce(length() - paid);
      paid = length();
    }
  }

  /** Returns everything appended so far. */
  public Bytes build() {
    flush();
    Bytes bytes = Bytes.ofSegments(segments);
    if (charged) {
      budget.markPrepaid(bytes);
      budget.digests().built(segments, bytes);
    }
    return bytes;
  }
}
