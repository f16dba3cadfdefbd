package org.safeshar.bytes;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects bytes of any length, charging them as produced. Large pieces are shared, not copied, and
 * slices that continue one another stay one slice.
 */
public final class BytesBuilder {
  private static final int LARGEST_BUFFER = 256 << 10;
  private static final int SMALLEST_SHARED = 4 << 10;
  private static final int SMALLEST_ORIGIN = 16;
  private static final int STEPS_PER_SEGMENT = 8;

  private final Budget budget;
  private final boolean charged;
  private final List<ByteBuffer> segments = new ArrayList<>();
  // All that was appended before the buffer, for as long as that is one slice.
  private Bytes slice = Bytes.EMPTY;
  private @Nullable Bytes origin;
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
    return slice.length() + flushed + used;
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
    if (flushed + used == 0 && (slice.isEmpty() || slice.isContinuedBy(bytes))) {
      budget.step(STEPS_PER_SEGMENT);
      slice =
          slice.isEmpty()
              ? bytes
              : new Bytes(slice.backing, slice.offset, slice.length() + bytes.length());
      pay();
    } else if (!bytes.isEmpty()) {
      dissolveSlice();
      appendRuns(bytes);
    }
  }

  private void dissolveSlice() {
    if (!slice.isEmpty()) {
      Bytes first = slice;
      // One step back is enough, and a chain would keep every earlier state of a growing file.
      origin = first.length() >= SMALLEST_ORIGIN && first.backing.origin == null ? first : null;
      byte[] later = Arrays.copyOf(buffer, used);
      slice = Bytes.EMPTY;
      used = 0;
      appendRuns(first);
      append(later, 0, later.length);
    }
  }

  private void appendRuns(Bytes bytes) {
    for (long index = 0; index < bytes.length(); ) {
      ByteBuffer run = bytes.runAt(index);
      int count = run.remaining();
      budget.step(STEPS_PER_SEGMENT);
      if (!bytes.backing.hasLastingRuns()) {
        byte[] piece = new byte[Math.min(count, LARGEST_BUFFER)];
        count = piece.length;
        run.get(piece);
        append(piece, 0, count);
      } else if (count >= SMALLEST_SHARED) {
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
    if (segments.isEmpty() && slice.isEmpty()) {
      return Bytes.of(Arrays.copyOf(buffer, used));
    }
    Bytes all = slice.isEmpty() ? Bytes.ofSegments(segments) : slice;
    return all.slice(0, Math.min(all.length(), LARGEST_BUFFER));
  }

  private void makeRoom(int wanted) {
    dissolveSlice();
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
      // A slice with something added, as dd pads it, is no file that was decoded.
      if (charged && origin == null && budget.isWorthDigesting(flushed)) {
        budget.digests().follow(segments);
      }
    }
  }

  private void pay() {
    if (charged && length() > paid) {
      budget.produce(length() - paid);
      paid = length();
    }
  }

  /** Returns everything appended so far, which were arrays that came out of packed data. */
  public Bytes buildUnpacked() {
    Bytes bytes = build();
    if (!bytes.isEmpty()) {
      bytes.backing.unpacked = true;
    }
    return bytes;
  }

  /** Returns everything appended so far. */
  public Bytes build() {
    if (used > 0) {
      dissolveSlice();
    }
    flush();
    Bytes bytes = slice.isEmpty() ? Bytes.ofSegments(segments) : slice;
    if (origin != null) {
      bytes.backing.origin = origin;
    }
    if (charged) {
      budget.markPrepaid(bytes);
      budget.digests().built(segments, bytes);
    }
    return bytes;
  }
}
