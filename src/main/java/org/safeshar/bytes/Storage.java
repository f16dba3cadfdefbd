package org.safeshar.bytes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/**
 * Where one job's data lives: on the heap at first, then in a mapped file that has no name. The
 * mappings outlive the file's descriptor, so content needs no closing.
 */
final class Storage {
  private static final int ALWAYS_ON_HEAP = 256;
  private static final long MOST_HEAP = 256L << 20;
  private static final int WINDOW = 64 << 20;

  private final Limits limits;
  private long heapLeft;
  private @Nullable FileChannel file;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowStart;
  private int windowUsed;

  Storage(Limits limits) {
    this.limits = limits;
    // Without a disk, input and output are each bounded by the total.
    this.heapLeft =
        limits.temporaryFiles()
            ? shareOfHeap()
            : 2 * Math.min(limits.get(Limit.TOTAL), Long.MAX_VALUE / 2);
  }

  // Small enough that many jobs can run at once.
  static long shareOfHeap() {
    return Math.min(MOST_HEAP, Runtime.getRuntime().maxMemory() / 32);
  }

  /** Takes room on the heap if that much is left. */
  boolean reserveHeap(long length) {
    if (length > heapLeft) {
      return false;
    }
    heapLeft -= length;
    return true;
  }

  /** Returns the room that large content may take, and still leave some for a script's output. */
  long spareHeap() {
    return Math.max(ALWAYS_ON_HEAP, heapLeft - shareOfHeap() / 2);
  }

  long heapLeft() {
    return heapLeft;
  }

  /** Goes back to an earlier amount of room, once all that was kept since has been dropped. */
  void restoreHeap(long left) {
    heapLeft = left;
  }

  /** Returns a lasting copy of the first bytes of the array. */
  ByteBuffer keep(byte[] array, int length) {
    if (length <= ALWAYS_ON_HEAP || reserveHeap(length)) {
      return ByteBuffer.wrap(Arrays.copyOf(array, length));
    }
    if (!limits.temporaryFiles()) {
      throw new LimitException(Limit.TOTAL, limits.get(Limit.TOTAL));
    }
    try {
      return spill(ByteBuffer.wrap(array, 0, length));
    } catch (IOException e) {
      IOException named = new TemporaryFileException(folder(), e);
      throw new UncheckedIOException(named.getMessage(), named);
    }
  }

  // Java's own default is fixed at start-up, before the command has seen TMPDIR.
  private static String folder() {
    return System.getProperty("java.io.tmpdir");
  }

  // Written through the channel, not the mapping, so that a full disk is an IOException.
  private ByteBuffer spill(ByteBuffer data) throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile(Path.of(folder()), "safeshar", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    int length = data.remaining();
    if (length > window.capacity() - windowUsed) {
      windowStart += window.capacity();
      window = file.map(FileChannel.MapMode.READ_ONLY, windowStart, WINDOW);
      windowUsed = 0;
    }
    while (data.hasRemaining()) {
      file.write(data, windowStart + windowUsed + data.position());
    }
    windowUsed += length;
    return window.slice(windowUsed - length, length);
  }

  void close() {
    if (file != null) {
      try {
        file.close();
      } catch (IOException e) {
        throw new UncheckedIOException("cannot close a temporary file", e);
      } finally {
        file = null;
        window = ByteBuffer.allocate(0);
        windowStart = 0;
        windowUsed = 0;
      }
    }
  }
}
