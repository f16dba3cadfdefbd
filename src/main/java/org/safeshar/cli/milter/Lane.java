package org.safeshar.cli.milter;

import java.util.concurrent.Semaphore;

/** A part of the heap, for shares of which messages queue in the order that they came. */
final class Lane {
  private static final int KIB_SHIFT = 10;

  private final int kibibytes;
  private final int leastKibibytes;
  private final Semaphore free;

  /** The timeout goes by the clock, so a crowd of jobs would turn sound archives away. */
  Lane(long bytes, int mostAtOnce) {
    this.kibibytes = (int) Math.max(1, Math.min(bytes >> KIB_SHIFT, Integer.MAX_VALUE));
    this.leastKibibytes = Math.max(1, kibibytes / mostAtOnce);
    this.free = new Semaphore(kibibytes, true);
  }

  boolean fits(long bytes) {
    return bytes >> KIB_SHIFT <= kibibytes;
  }

  /** Waits for so many bytes, or for the whole lane if it has fewer. Returns the share taken. */
  int enter(long bytes) {
    int share = (int) Math.min(kibibytes, Math.max(leastKibibytes, bytes >> KIB_SHIFT));
    free.acquireUninterruptibly(share);
    return share;
  }

  void leave(int share) {
    free.release(share);
  }
}
