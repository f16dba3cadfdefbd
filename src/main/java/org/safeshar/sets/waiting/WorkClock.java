package org.safeshar.sets.waiting;

import java.lang.management.ManagementFactory;

/**
 * The time that passes for a thread, and how much of it the thread works. Tests bring their own.
 */
public class WorkClock {
  /** Returns the time in nanoseconds since some fixed moment. */
  public long nanos() {
    return System.nanoTime();
  }

  /** Returns the CPU time of this thread in nanoseconds, or a negative number if it is unknown. */
  public long cpuNanos() {
    try {
      return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    } catch (UnsupportedOperationException | LinkageError e) {
      return -1;
    }
  }

  /** Waits a moment, before a lock is tried again. */
  public void pause(long millis) throws InterruptedException {
    Thread.sleep(millis);
  }
}
