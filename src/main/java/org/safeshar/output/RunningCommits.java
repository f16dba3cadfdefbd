package org.safeshar.output;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Knows which threads have staging folders, so that a process that is told to end leaves none. */
public final class RunningCommits {
  private static final Set<Thread> THREADS = new HashSet<>();
  private static final AtomicBoolean ENDING = new AtomicBoolean();

  private RunningCommits() {}

  static void enter() {
    synchronized (THREADS) {
      if (!ENDING.get()) {
        THREADS.add(Thread.currentThread());
        return;
      }
    }
    awaitTheEnd();
  }

  static void leave() {
    synchronized (THREADS) {
      THREADS.remove(Thread.currentThread());
      if (!ENDING.get()) {
        return;
      }
      THREADS.notifyAll();
    }
    awaitTheEnd();
  }

  // Going on would report the interruption as a failure, or begin the next job.
  private static void awaitTheEnd() {
    new Semaphore(0).acquireUninterruptibly();
  }

  /**
   * Stops every commit, and waits until each has removed its staging folder. None returns or starts
   * after this, so only a shutdown hook may call it.
   */
  public static void abandonAll(Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    synchronized (THREADS) {
      ENDING.set(true);
      for (Thread thread : THREADS) {
        thread.interrupt();
      }
      while (!THREADS.isEmpty() && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(THREADS, deadline - System.nanoTime());
      }
    }
  }
}
