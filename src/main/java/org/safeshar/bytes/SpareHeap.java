package org.safeshar.bytes;

import java.util.concurrent.atomic.AtomicLong;

/**
 * One job's share of the heap that all jobs may fill with what only saves time. Whether it gets any
 * must never show in a report.
 */
public final class SpareHeap {
  private static final AtomicLong LEFT = new AtomicLong(Runtime.getRuntime().maxMemory() / 4);

  private long taken;

  SpareHeap() {}

  /** Takes room until the job ends, if that much is left. */
  public boolean take(long bytes) {
    if (LEFT.addAndGet(-bytes) < 0) {
      LEFT.addAndGet(bytes);
      return false;
    }
    taken += bytes;
    return true;
  }

  void giveBack() {
    LEFT.addAndGet(taken);
    taken = 0;
  }
}
