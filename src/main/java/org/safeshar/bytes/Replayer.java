package org.safeshar.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Limits;

/**
 * Decodes a job's {@link LazyContent} again, also after the job has ended. It has one decoder open
 * at a time, so reading from front to back costs one pass. Content that is read to and fro is
 * stored after all, in memory or else in a temporary file, which bounds the time.
 */
final class Replayer {
  private static final int PAGE = 256 << 10;
  // Bytes that are decoded only to be passed over count twice.
  private static final int MOST_PASSES = 4;

  private final Storage storage;
  private final OffHeap offHeap = new OffHeap();
  private final long share = Storage.shareOfHeap();
  private long reserved;

  private @Nullable LazyContent current;
  private InputStream stream = InputStream.nullInputStream();
  private long pageStart;
  private byte[] page = new byte[0];

  Replayer(Limits limits) {
    this.storage = new Storage(limits);
  }

  /** Takes room for a stretch that is kept. Only an urgent one gets the last of it. */
  boolean reserve(long length, boolean urgent) {
    boolean granted = reserved + length <= (urgent ? share : share / 4);
    reserved += granted ? length : 0;
    return granted;
  }

  synchronized @Nullable ByteBuffer keepOffHeap(byte[] array, int length) {
    return offHeap.keep(array, length);
  }

  /** Has the content stored at its next reading, if memory is enough for that. */
  synchronized void storeSoon(LazyContent content) {
    if (OffHeap.hasRoomFor(content.length)) {
      content.replayed = MOST_PASSES * content.length;
    }
  }

  /** Returns some bytes from a position on, which stay as they are. */
  synchronized ByteBuffer read(LazyContent content, long position) {
    boolean done = false;
    try {
      if (content.stored == null && (content != current || !pageHolds(position))) {
        advance(content, position);
      }
      done = true;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot decode a payload again", e);
    } finally {
      if (!done) {
        rest();
      }
    }
    Bytes stored = content.stored;
    if (stored != null) {
      return stored.runAt(position);
    }
    int from = (int) (position - pageStart);
    return ByteBuffer.wrap(page).slice(from, page.length - from);
  }

  private boolean pageHolds(long position) {
    return position >= pageStart && position < pageStart + page.length;
  }

  private void advance(LazyContent content, long position) throws IOException {
    long reached = pageStart + page.length;
    long start = content.source.startBefore(position);
    boolean goesOn = content == current && start <= reached && reached <= position;
    long from = goesOn ? reached : start;
    int count = (int) Math.min(PAGE, content.length - position);
    content.replayed += 2 * (position - from) + count;
    int passes = OffHeap.hasRoomFor(content.length) ? MOST_PASSES / 2 : MOST_PASSES;
    if (content.replayed > passes * content.length) {
      store(content);
      return;
    }
    if (!goesOn) {
      open(content, start);
    }
    stream.skipNBytes(position - from);
    pageStart = position;
    page = new byte[count];
    fill(page, count);
  }

  private void open(LazyContent content, long start) {
    rest();
    stream = content.source.open(start);
    current = content;
  }

  private void fill(byte[] array, int count) throws IOException {
    if (stream.readNBytes(array, 0, count) < count) {
      throw new EOFException("the input has changed since it was read");
    }
  }

  private void store(LazyContent content) throws IOException {
    open(content, 0);
    List<ByteBuffer> segments = new ArrayList<>();
    byte[] buffer = new byte[PAGE];
    try {
      for (long left = content.length; left > 0; left -= PAGE) {
        int count = (int) Math.min(left, PAGE);
        fill(buffer, count);
        ByteBuffer run = offHeap.keep(buffer, count);
        segments.add(run == null ? storage.keep(buffer, count) : run);
      }
    } finally {
      storage.close();
    }
    content.stored = Bytes.ofSegments(segments);
    rest();
  }

  /** Frees the open decoder. */
  synchronized void rest() {
    try {
      stream.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      current = null;
      page = new byte[0];
      stream = InputStream.nullInputStream();
    }
  }
}
