package org.safeshar.formats;

import java.io.InputStream;
import java.lang.ref.Cleaner;
import java.util.Objects;
import java.util.TreeMap;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LazyContent;

/** Decodes a run of streams again, from the last block before the place that is wanted. */
final class Replay implements LazyContent.Source {
  // A report may be dropped while its decoder, which may hold native memory, is open.
  private static final class Cleanup {
    static final Cleaner CLEANER = Cleaner.create();
  }

  private final Compression codec;
  private final Bytes bytes;
  private final TreeMap<Long, StreamRun.Restart> restarts;

  Replay(Compression codec, Bytes bytes, StreamRun firstRun) {
    this.codec = codec;
    this.bytes = bytes;
    this.restarts = firstRun.restarts;
  }

  @Override
  public long startBefore(long offset) {
    return Objects.requireNonNull(restarts.floorKey(offset));
  }

  @Override
  public InputStream open(long start) {
    return new Pages(new StreamRun(codec, bytes, Objects.requireNonNull(restarts.get(start))));
  }

  private static final class Pages extends InputStream {
    private final StreamRun run;
    private final Cleaner.Cleanable cleanable;
    private int cursor;

    Pages(StreamRun run) {
      this.run = run;
      this.cleanable = Cleanup.CLEANER.register(this, run::close);
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int start, int wanted) {
      int count = (int) skip(wanted);
      System.arraycopy(run.array, cursor - count, target, start, count);
      return count == 0 && wanted > 0 ? -1 : count;
    }

    @Override
    public long skip(long wanted) {
      if (cursor == run.count) {
        cursor = 0;
        run.next();
      }
      int count = (int) Math.min(wanted, (long) run.count - cursor);
      cursor += count;
      return count;
    }

    @Override
    public void close() {
      cleanable.clean();
    }
  }
}
