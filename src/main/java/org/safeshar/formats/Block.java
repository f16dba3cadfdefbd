package org.safeshar.formats;

import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * One decoder's output, page by page. It is decoded on demand, or ahead on a thread of its own; the
 * pages and the charges are the same.
 */
final class Block implements Runnable, Meter.Payer {
  private static final int FIRST_PAGE = 4 << 10;

  final Decoder decoder;
  final long streamStart;
  final int index;
  final boolean endsStream;

  private final Meter meter;
  private final Queue<byte[]> spare;
  private int pageSize;
  private final BlockingQueue<Page> ready = new LinkedBlockingQueue<>();
  private final Semaphore room = new Semaphore(0);
  private @Nullable Thread thread;

  /** The spare arrays are pages that have been read. */
  Block(
      Decoder decoder,
      long streamStart,
      int index,
      boolean endsStream,
      Meter meter,
      Queue<byte[]> spare) {
    this.decoder = decoder;
    this.streamStart = streamStart;
    this.index = index;
    this.endsStream = endsStream;
    this.meter = meter;
    this.spare = spare;
  }

  boolean isAhead() {
    return thread != null;
  }

  /** Decodes the rest on another thread, which gets at most so many pages ahead. */
  void runAhead(int pages) {
    room.release(pages);
    meter.payThrough(this);
    thread = new Thread(this, "safeshar decoder");
    thread.setDaemon(true);
    thread.start();
  }

  Page next() {
    if (thread == null) {
      return decode();
    }
    try {
      Page page = ready.take();
      room.release(page.count() > 0 ? 1 : 0);
      return page;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private Page decode() {
    boolean first = pageSize == 0;
    // Most streams are short.
    pageSize = first ? FIRST_PAGE : Math.min(Page.SIZE, 8 * pageSize);
    byte[] used = pageSize == Page.SIZE ? spare.poll() : null;
    byte[] array = used == null ? new byte[pageSize] : used;
    int filled = 0;
    int count = 0;
    IOException failure = null;
    try {
      if (first) {
        decoder.open(meter);
      }
      while (filled < array.length && count >= 0) {
        count = decoder.read(array, filled, array.length - filled);
        filled += Math.max(count, 0);
      }
    } catch (IOException e) {
      failure = e;
    }
    meter.settle();
    return new Page(array, filled, 0, count < 0 || failure != null, failure);
  }

  @Override
  public void run() {
    try {
      Page page;
      do {
        room.acquire();
        page = decode();
        if (page.last()) {
          decoder.close();
        }
        ready.add(page);
      } while (!page.last());
    } catch (InterruptedException | RuntimeException | Error e) {
      decoder.close();
      ready.add(new Page(Page.NO_BYTES, 0, 0, true, e));
    }
  }

  @Override
  public void pay(long steps) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("nobody waits for this block");
    }
    ready.add(new Page(Page.NO_BYTES, 0, steps, false, null));
  }

  /** Stops the decoder and frees it. */
  void close() {
    if (thread == null) {
      decoder.close();
      return;
    }
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      // It ends by itself, at its next page.
      Thread.currentThread().interrupt();
    }
  }
}
