package org.safeshar.bytes;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decoded content that is too large to keep. Some stretches are in memory or in the {@link Spool},
 * and the rest is decoded again when it is read.
 */
public final class LazyContent extends Backing {
  private static final int SMALL_FILE = 1 << 20;
  private static final int HEAD = 512;
  private static final int HEAP_PER_STRETCH = 150;
  private static final int LARGEST_READ = 64 << 10;

  /** Decodes the content again, to the same bytes. */
  public interface Source {
    /** Returns the last offset, up to this one, at which decoding can start. */
    long startBefore(long offset);

    /** Returns the content from such an offset on. */
    InputStream open(long start);
  }

  private record Spooled(Spool.File file, long length) {}

  final Source source;
  private final Replayer replayer;
  private final @Nullable Spool spool;
  private final TreeMap<Long, ByteBuffer> kept = new TreeMap<>();
  private final TreeMap<Long, Spooled> spooled = new TreeMap<>();

  // These belong to the replayer.
  long length;
  long replayed;
  @Nullable Bytes stored;

  /** Starts content that is about to be decoded for the first time. */
  public LazyContent(Source source, Budget budget) {
    this.source = source;
    this.replayer = budget.replayer();
    this.spool = budget.spool();
    this.unpacked = true;
  }

  /** Returns the length up to which decoded content had better be kept whole. */
  public static long threshold(Budget budget) {
    return budget.limits().temporaryFiles()
        ? Math.min(budget.storage().spareHeap(), budget.spool() == null ? 32 << 20 : 2 << 20)
        : Long.MAX_VALUE;
  }

  /** Returns the spooled file that holds just these bytes, or null. */
  public static Spool.@Nullable File spooledAs(Bytes bytes) {
    Spooled found =
        bytes.backing instanceof LazyContent lazy ? lazy.spooled.get(bytes.offset) : null;
    return found != null && found.length() == bytes.length() ? found.file() : null;
  }

  /** Returns how many bytes come before these in their content, or -1 if they are all at hand. */
  public static long placeOf(Bytes bytes) {
    return bytes.backing instanceof LazyContent ? bytes.offset : -1;
  }

  /** Returns a stretch that has been decoded. */
  public Bytes slice(long from, long to) {
    length = Math.max(length, to);
    return new Bytes(this, from, to - from);
  }

  /** Keeps a stretch that will surely be read, such as what stands between archives. */
  public void keep(long offset, byte[] array, int from, int count) {
    if (count > 0 && replayer.reserve((long) count + HEAP_PER_STRETCH, true)) {
      kept.put(offset, ByteBuffer.wrap(Arrays.copyOfRange(array, from, from + count)));
    }
  }

  /** Begins a member of a stated length, which is then given in pieces. */
  public MemberSink member(long offset, long size, int mode) {
    return new MemberSink(offset, size, spool == null ? null : spool.create(mode));
  }

  /** Spools a member, or else keeps what a script may well read: a small file, or a file's head. */
  public final class MemberSink implements AutoCloseable {
    private final long offset;
    private final long size;
    private final Spool.@Nullable File file;
    private ByteBuffer copy = ByteBuffer.allocate(0);
    private long written;

    private MemberSink(long offset, long size, Spool.@Nullable File file) {
      this.offset = offset;
      this.size = size;
      this.file = file;
    }

    /** Takes the next piece. */
    public void write(byte[] array, int from, int count) {
      if (file != null) {
        file.write(array, from, count);
      } else {
        if (written == 0) {
          copy =
              ByteBuffer.allocate(room(count > 1 && array[from] == '#' && array[from + 1] == '!'));
        }
        copy.put(array, from, Math.min(count, copy.remaining()));
      }
      written += count;
    }

    private int room(boolean script) {
      if (size <= SMALL_FILE && replayer.reserve(size + HEAP_PER_STRETCH, script)) {
        return (int) size;
      }
      int head = (int) Math.min(size, HEAD);
      return size > SMALL_FILE && replayer.reserve(head + HEAP_PER_STRETCH, true) ? head : 0;
    }

    @Override
    public void close() {
      if (file != null) {
        file.finish();
        spooled.put(offset, new Spooled(file, written));
      } else if (copy.position() > 0) {
        kept.put(offset, copy.slice(0, copy.position()));
      }
    }
  }

  @Override
  ByteBuffer runAt(long position, long most) {
    Map.Entry<Long, ByteBuffer> near = kept.floorEntry(position);
    if (near != null && position - near.getKey() < near.getValue().capacity()) {
      int from = (int) (position - near.getKey());
      return near.getValue().slice(from, (int) Math.min(near.getValue().capacity() - from, most));
    }
    Map.Entry<Long, Spooled> member = spooled.floorEntry(position);
    long left = member == null ? 0 : member.getKey() + member.getValue().length() - position;
    if (member != null && left > 0) {
      ByteBuffer run =
          replayer.readSpooled(
              member.getValue().file(),
              position - member.getKey(),
              (int) Math.min(left, LARGEST_READ));
      if (run != null) {
        return run.slice(0, (int) Math.min(run.remaining(), most));
      }
    }
    ByteBuffer run = replayer.read(this, position);
    return run.slice(0, (int) Math.min(run.remaining(), most));
  }
}
