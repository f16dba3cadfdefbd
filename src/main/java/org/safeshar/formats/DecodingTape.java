package org.safeshar.formats;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LazyContent;

/**
 * The output of a run of streams while it is being decoded. It is either kept whole, or read once
 * as a {@link Tape}, which leaves {@link LazyContent}.
 */
final class DecodingTape implements Tape {
  private static final int LONGEST_KEPT = 1 << 20;
  private static final int SHEBANG = '#' << 8 | '!';

  private final StreamRun run;
  private final Budget budget;
  private final @Nullable CRC32 crc;
  private final Deque<byte[]> gathered = new ArrayDeque<>();
  private final LazyContent content;

  private byte[] page = Page.NO_BYTES;
  private int pageLength;
  private long pageStart;
  private byte[] latest = Page.NO_BYTES;
  private long latestStart;

  /** The CRC, if any, is given all the output. */
  DecodingTape(StreamRun run, LazyContent.Source replay, @Nullable CRC32 crc, Budget budget) {
    this.run = run;
    this.content = new LazyContent(replay, budget);
    this.crc = crc;
    this.budget = budget;
  }

  /** Decodes ahead, and returns whether the output is too long to be kept whole. */
  boolean isLarge() {
    long threshold = LazyContent.threshold(budget);
    long length = 0;
    while (threshold < Long.MAX_VALUE && length <= threshold && decode()) {
      length += run.count;
      gathered.add(Arrays.copyOf(run.array, run.count));
      budget.produce(run.count);
    }
    return length > threshold;
  }

  private boolean decode() {
    boolean more = run.next();
    if (crc != null) {
      crc.update(run.array, 0, run.count);
    }
    return more;
  }

  /** Returns all the output, in place of reading the tape. */
  Bytes keepWhole() {
    BytesBuilder out = new BytesBuilder(budget);
    for (byte[] early = gathered.poll(); early != null; early = gathered.poll()) {
      budget.refund(early.length);
      out.append(early, 0, early.length);
    }
    while (decode()) {
      out.append(run.array, 0, run.count);
    }
    return out.buildUnpacked();
  }

  /** Passes over what the tape still holds behind an offset, and returns all the output. */
  Bytes finish(long offset) {
    keep(offset, LONGEST_KEPT);
    reach(Long.MAX_VALUE);
    return content.finish();
  }

  /** Keeps some bytes that others will look at, and returns them. */
  Bytes keep(long offset, int count) {
    byte[] bytes = read(offset, count);
    content.keep(offset, bytes);
    return Bytes.of(bytes);
  }

  /** Moves to the page that holds an offset, and returns false if the output ends before. */
  private boolean seek(long offset) {
    while (offset - pageStart >= pageLength) {
      pageStart += pageLength;
      byte[] early = gathered.poll();
      if (early == null && !decode()) {
        pageLength = 0;
        return false;
      }
      page = early == null ? run.array : early;
      pageLength = early == null ? run.count : early.length;
      budget.produce(early == null ? pageLength : 0);
      content.add(page, pageLength);
    }
    return true;
  }

  /** What is known from an offset on, without moving further than to it. */
  private ByteBuffer runAt(long offset) {
    if (offset >= latestStart && offset - latestStart < latest.length) {
      return ByteBuffer.wrap(latest).position((int) (offset - latestStart));
    }
    return seek(offset)
        ? ByteBuffer.wrap(page, 0, pageLength).position((int) (offset - pageStart))
        : ByteBuffer.allocate(0);
  }

  @Override
  public byte[] read(long offset, int count) {
    byte[] bytes = new byte[runAt(offset).hasRemaining() ? count : 0];
    int filled = 0;
    while (filled < bytes.length) {
      ByteBuffer known = runAt(offset + filled);
      int piece = Math.min(count - filled, known.remaining());
      if (piece == 0) {
        bytes = Arrays.copyOf(bytes, filled);
        break;
      }
      known.get(bytes, filled, piece);
      filled += piece;
    }
    if (offset + filled >= latestStart + latest.length) {
      latest = bytes;
      latestStart = offset;
    }
    return bytes;
  }

  @Override
  public Bytes file(long offset, long size) {
    ByteBuffer known = size == 0 ? ByteBuffer.allocate(0) : runAt(offset);
    if (!known.hasRemaining()) {
      return Bytes.EMPTY;
    }
    boolean script = known.remaining() > 1 && known.getShort(known.position()) == SHEBANG;
    ByteBuffer copy = content.roomForMember(size, script);
    while (copy.hasRemaining() && known.hasRemaining()) {
      copy.put(known.limit(known.position() + Math.min(known.remaining(), copy.remaining())));
      known = copy.hasRemaining() ? runAt(offset + copy.position()) : known;
    }
    content.keep(offset, copy);
    return content.member(offset, reach(offset + size));
  }

  @Override
  public Bytes data(long offset, long size) {
    long end = reach(offset + size);
    return end <= offset ? Bytes.EMPTY : content.slice(offset, end);
  }

  @Override
  public long afterZeros(long from) {
    long at = from;
    for (ByteBuffer known = runAt(at); known.hasRemaining(); known = runAt(at)) {
      for (; known.hasRemaining(); at++) {
        if (known.get() != 0) {
          return at;
        }
      }
    }
    return reach(at);
  }

  @Override
  public long reach(long offset) {
    return seek(offset - 1) ? offset : Math.min(offset, pageStart);
  }
}
