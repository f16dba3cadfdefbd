package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Ending;

/**
 * Decodes the streams that follow one another, a page at a time. Where the headers tell how long
 * streams or blocks are, several are decoded at once. No result depends on how many.
 */
final class StreamRun implements AutoCloseable {
  private static final int STEPS_PER_STREAM = 200;
  private static final int HEAP_PER_SEAM = 48;
  private static final int MOST_PLANNED = 1024;
  // Less is decoded faster than a thread is started.
  private static final int WORTH_A_THREAD = 512 << 10;
  private static final int USUAL_PAGES_AHEAD = 16;
  private static final int KIB = 1024;
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** The memory, in KiB, that all jobs together may spend on blocks that are not yet wanted. */
  private static final Semaphore AHEAD = new Semaphore((int) Math.min(HEAP / 4 / KIB, 1 << 20));

  /** A place from which decoding can start again: a block of the stream at an offset. */
  record Restart(long streamStart, int block) {}

  final List<Decompressed.Seam> seams = new ArrayList<>();
  final BitSet uncheckedStreams = new BitSet();
  final TreeMap<Long, Restart> restarts = new TreeMap<>();
  Ending ending = Ending.COMPLETE;
  String problem = "";

  /** The page: valid until the next is asked for. */
  byte[] array = Page.NO_BYTES;

  int count;

  private final Compression codec;
  private final Bytes bytes;
  private final @Nullable Budget budget;
  private final long freeMemory;
  private final int cores;
  private final Meter planning;
  private final Queue<byte[]> spare = new ConcurrentLinkedQueue<>();
  private final Deque<Block> planned = new ArrayDeque<>();
  private final Map<Block, Integer> admitted = new HashMap<>();
  private long output;
  private long blockStart;

  /** Starts a run for the first time, and charges it. */
  StreamRun(Compression codec, Bytes bytes, Budget budget, int cores) {
    this(codec, bytes, new Restart(0, 0), budget, cores);
  }

  /** Starts a run again, on this thread and for nothing. */
  StreamRun(Compression codec, Bytes bytes, Restart restart) {
    this(codec, bytes, restart, null, 1);
  }

  private StreamRun(
      Compression codec, Bytes bytes, Restart from, @Nullable Budget budget, int cores) {
    this.codec = codec;
    this.bytes = bytes;
    this.budget = budget;
    this.cores = cores;
    this.freeMemory = budget == null ? 0 : budget.freeMemory();
    this.planning = new Meter(budget, freeMemory);
    restarts.put(0L, from);
    plan(from.streamStart());
    for (int i = 0; i < from.block(); i++) {
      planned.remove();
    }
  }

  /** Returns how many threads may decode for a job. One that counts all work has one's time. */
  static int coresFor(Budget budget) {
    return budget.limits().countsAllWork() ? 1 : Runtime.getRuntime().availableProcessors();
  }

  /** Adds the blocks of the stream at an offset, and of those that are known to follow. */
  private void plan(long first) {
    long start = first;
    do {
      planning.step(STEPS_PER_STREAM);
      List<Decoder> decoders = codec.decoders(bytes.slice(start), planning);
      for (int i = 0; i < decoders.size(); i++) {
        Meter meter = new Meter(budget, freeMemory);
        planned.add(new Block(decoders.get(i), start, i, i == decoders.size() - 1, meter, spare));
      }
      long length = planned.getLast().decoder.streamLength;
      start =
          length == Decoder.UNKNOWN || planned.size() >= MOST_PLANNED
              ? -1
              : streamAfter(start + length);
    } while (start >= 0);
    planning.settle();
  }

  private long streamAfter(long end) {
    long start = Compression.afterPadding(bytes, end, planning);
    return codec.continuesAt(bytes, start) ? start : -1;
  }

  /** Moves to the next page, which is never empty, and returns whether there was one. */
  boolean next() {
    count = 0;
    while (count == 0 && !planned.isEmpty()) {
      if (array.length == Page.SIZE && spare.size() < 4 * USUAL_PAGES_AHEAD * cores) {
        spare.add(array);
      }
      Block block = planned.element();
      if (cores > 1) {
        startThreads(block);
      }
      Page page = block.next();
      array = page.array();
      count = page.count();
      output += count;
      if (budget != null) {
        budget.step(page.steps());
        budget.yielding((long) count * codec.stepsPer16Bytes / 16);
      }
      if (page.last()) {
        end(block, page.failure());
      }
    }
    return count > 0;
  }

  private void startThreads(Block current) {
    boolean large =
        Math.max(current.decoder.expectedOutput(), output - blockStart) >= WORTH_A_THREAD;
    if (large && !current.isAhead()) {
      current.runAhead(USUAL_PAGES_AHEAD);
    }
    // One more than the cores, since a finished block waits to be read.
    Iterator<Block> later = planned.iterator();
    for (int i = 0; i <= cores && later.hasNext(); i++) {
      Block block = later.next();
      if (i > 0 && !block.isAhead() && block.decoder.expectedOutput() >= WORTH_A_THREAD) {
        long buffer = Math.min(block.decoder.expectedOutput(), HEAP / 8);
        int need = (int) Math.min((block.decoder.memory() + buffer) / KIB, Integer.MAX_VALUE);
        if (!AHEAD.tryAcquire(need)) {
          return;
        }
        admitted.put(block, need);
        block.runAhead((int) (buffer / Page.SIZE) + 4);
      }
    }
  }

  private void end(Block block, @Nullable Throwable failure) {
    free(planned.remove());
    if (failure instanceof IOException e) {
      fail(e);
    } else if (failure instanceof Error e) {
      throw e;
    } else if (failure != null) {
      throw failure instanceof RuntimeException e ? e : new CancellationException("interrupted");
    } else if (block.endsStream) {
      long end = block.streamStart + block.decoder.streamLength;
      if (budget != null) {
        budget.hold(seams.isEmpty() ? 0 : HEAP_PER_SEAM);
        uncheckedStreams.set(seams.size(), !block.decoder.checked);
        seams.add(new Decompressed.Seam(end, output));
      }
      long next = planned.isEmpty() ? streamAfter(end) : -1;
      if (next >= 0) {
        plan(next);
      }
    }
    blockStart = output;
    Block following = planned.peek();
    if (following != null && budget != null && output - restarts.lastKey() >= Page.SIZE) {
      restarts.put(output, new Restart(following.streamStart, following.index));
    }
  }

  private void fail(IOException e) {
    close();
    ending =
        e instanceof EOFException
            ? Ending.CUT_SHORT
            : e instanceof Decoder.Unreadable ? Ending.UNSUPPORTED : Ending.CORRUPT;
    problem =
        ending == Ending.CUT_SHORT
            ? "unexpected end of data"
            : Objects.requireNonNullElse(e.getMessage(), "invalid data");
  }

  private void free(Block block) {
    block.close();
    AHEAD.release(Objects.requireNonNullElse(admitted.remove(block), 0));
  }

  @Override
  public void close() {
    while (!planned.isEmpty()) {
      free(planned.remove());
    }
  }
}
