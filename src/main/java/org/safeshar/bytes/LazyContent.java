package org.safeshar.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decoded content that is too large for the heap, and not worth a temporary file. Some stretches
 * are in memory, and the rest is decoded again when it is read.
 */
public final class LazyContent extends Backing {
  private static final int SMALL_FILE = 1 << 20;
  private static final int HEAD = 512;
  private static final int HEAP_PER_STRETCH = 150;
  private static final int DIGEST = 32;

  /** Decodes the content again, to the same bytes. */
  public interface Source {
    /** Returns the last offset, up to this one, at which decoding can start. */
    long startBefore(long offset);

    /** Returns the content from such an offset on. */
    InputStream open(long start);
  }

  final Source source;
  private final Replayer replayer;
  private final TreeMap<Long, ByteBuffer> kept = new TreeMap<>();
  private final List<Bytes> members = new ArrayList<>();
  private final List<ByteBuffer> startRuns = new ArrayList<>();
  private boolean keepsStart;
  private long startLength;
  private Bytes start = Bytes.EMPTY;
  private byte @Nullable [] digests;

  // These belong to the replayer.
  long length;
  long replayed;
  volatile @Nullable Bytes stored;

  /** Starts content that is about to be decoded for the first time. */
  public LazyContent(Source source, Budget budget) {
    this.source = source;
    this.replayer = budget.replayer();
    this.keepsStart = budget.isForWriting();
    this.unpacked = true;
  }

  /** Returns the length up to which decoded content had better be kept whole. */
  public static long threshold(Budget budget) {
    return budget.limits().temporaryFiles()
        ? Math.min(budget.storage().spareHeap(), budget.isForWriting() ? 2 << 20 : 32 << 20)
        : Long.MAX_VALUE;
  }

  /** Returns whether reading these bytes may take decoding, and so had better be done in order. */
  public static boolean needsDecoding(Bytes bytes) {
    return bytes.backing instanceof LazyContent content
        && content.stored == null
        && bytes.offset + bytes.length() > content.start.length();
  }

  /** Says that all the content of these bytes will be read in some other order than its own. */
  public static void expectAnyOrder(Bytes bytes) {
    if (needsDecoding(bytes)) {
      LazyContent content = (LazyContent) bytes.backing;
      content.replayer.storeSoon(content);
    }
  }

  /** Returns what a stream should throw for a failure or an interruption in decoding again. */
  static IOException failure(RuntimeException e) {
    return e instanceof UncheckedIOException
        ? new IOException(e.getMessage(), e.getCause())
        : BudgetedTask.interrupted(e);
  }

  /** Returns the order in which such bytes can all be read in one pass. */
  public static Comparator<Bytes> decodingOrder() {
    return Comparator.<Bytes>comparingInt(bytes -> bytes.backing.hashCode())
        .thenComparingLong(bytes -> bytes.offset);
  }

  /**
   * Returns the SHA-256 of a member that needs decoding, and otherwise null. Who asks for one will
   * ask for all, in another order than theirs, so all are digested in one pass.
   */
  public static @Nullable String sha256(Bytes bytes) {
    return needsDecoding(bytes) ? ((LazyContent) bytes.backing).digestOf(bytes) : null;
  }

  private synchronized @Nullable String digestOf(Bytes bytes) {
    int index = Collections.binarySearch(members, bytes, decodingOrder());
    if (index < 0 || members.get(index).length() != bytes.length()) {
      return null;
    }
    if (digests == null) {
      ByteBuffer all = ByteBuffer.allocate(DIGEST * members.size());
      MessageDigest digest = Sha256.start();
      for (Bytes member : members) {
        for (Chunks chunks = member.chunks(); chunks.next(); ) {
          digest.update(chunks.array(), chunks.start(), chunks.end() - chunks.start());
        }
        all.put(digest.digest());
      }
      digests = all.array();
    }
    return HexFormat.of().formatHex(digests, DIGEST * index, DIGEST * (index + 1));
  }

  /** Takes the next bytes that are decoded. A job that will write them keeps as many as it can. */
  public void add(byte[] array, int count) {
    ByteBuffer run = keepsStart ? replayer.keepOffHeap(array, count) : null;
    keepsStart = run != null;
    if (run != null) {
      startRuns.add(run);
      startLength += count;
    }
    length += count;
  }

  /** Returns all the content, once it has been decoded. It may be read only after this. */
  public Bytes finish() {
    start = Bytes.ofSegments(startRuns);
    startRuns.clear();
    return new Bytes(this, 0, length);
  }

  /** Returns a stretch that has been decoded. */
  public Bytes slice(long from, long to) {
    return new Bytes(this, from, to - from);
  }

  /** Returns a stretch that is a file in an archive, and follows those before. */
  public Bytes member(long from, long to) {
    members.add(slice(from, to));
    return members.get(members.size() - 1);
  }

  /** Keeps a stretch that will surely be read, such as what stands between archives. */
  public void keep(long offset, byte[] bytes) {
    if (bytes.length > 0
        && offset + bytes.length > startLength
        && replayer.reserve((long) bytes.length + HEAP_PER_STRETCH, true)) {
      kept.put(offset, ByteBuffer.wrap(bytes));
    }
  }

  /**
   * Returns a buffer to be filled with what a script may well read of a member: a small file, or a
   * large one's head. It is empty if there is no room or no need.
   */
  public ByteBuffer roomForMember(long size, boolean script) {
    int wanted = size <= SMALL_FILE ? (int) size : HEAD;
    boolean granted =
        !keepsStart
            && replayer.reserve((long) wanted + HEAP_PER_STRETCH, script || size > SMALL_FILE);
    return ByteBuffer.allocate(granted ? wanted : 0);
  }

  /** Keeps what has been put into such a buffer. */
  public void keep(long offset, ByteBuffer filled) {
    if (filled.position() > 0) {
      kept.put(offset, filled.slice(0, filled.position()));
    }
  }

  @Override
  ByteBuffer runAt(long position, long most) {
    ByteBuffer run = position < start.length() ? start.runAt(position) : keptAt(position);
    if (run == null) {
      run = replayer.read(this, position);
    }
    return run.remaining() <= most ? run : run.slice(0, (int) most);
  }

  private @Nullable ByteBuffer keptAt(long position) {
    Map.Entry<Long, ByteBuffer> near = kept.floorEntry(position);
    if (near == null || position - near.getKey() >= near.getValue().capacity()) {
      return null;
    }
    int from = (int) (position - near.getKey());
    return near.getValue().slice(from, near.getValue().capacity() - from);
  }
}
