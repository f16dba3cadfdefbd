package org.safeshar.bytes;

import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Memory for large content, which the garbage collector need not move. All jobs together take at
 * most half as much as the heap may have, and whether one gets any never shows in a report.
 */
final class OffHeap {
  private static final int FIRST_SLAB = 4 << 20;
  // Large enough to be mostly huge pages, where the system grants those.
  private static final int LARGEST_SLAB = 32 << 20;
  private static final AtomicLong LEFT = new AtomicLong(Runtime.getRuntime().maxMemory() / 2);

  private static final class Cleanup {
    static final Cleaner CLEANER = Cleaner.create();
  }

  private ByteBuffer slab = ByteBuffer.allocate(0);

  static boolean hasRoomFor(long length) {
    return length + length / 8 + FIRST_SLAB <= LEFT.get();
  }

  /** Returns a lasting copy of the first bytes of an array, or null if there is no room. */
  @Nullable ByteBuffer keep(byte[] array, int length) {
    if (length > slab.remaining()) {
      int size =
          (int)
              Math.max(
                  FIRST_SLAB, Math.min(Math.min(LARGEST_SLAB, 2L * slab.capacity()), LEFT.get()));
      if (LEFT.addAndGet(-size) < 0) {
        LEFT.addAndGet(size);
        return null;
      }
      try {
        slab = ByteBuffer.allocateDirect(size);
      } catch (OutOfMemoryError e) {
        // The JVM has less to give than was thought. Asking again would only wait again.
        LEFT.set(0);
        return null;
      }
      Cleanup.CLEANER.register(slab, () -> LEFT.addAndGet(size));
    }
    int start = slab.position();
    return slab.put(array, 0, length).slice(start, length);
  }
}
