package org.safeshar.cli.job;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;

/**
 * Computes numbered results on several threads, and hands them over in order. The threads pause
 * while the results that wait behind a slow one weigh too much.
 */
final class OrderedPool<T extends OrderedPool.Weighed> implements AutoCloseable {
  static final long MOST_WAITING_BYTES = 8L << 20;

  /** A result that knows about how much memory it holds. */
  interface Weighed {
    long weight();
  }

  private final int count;
  private final IntFunction<T> work;
  private final Map<Integer, T> waiting = new HashMap<>();
  private long waitingBytes;
  private int started;
  private int taken;
  private @Nullable Failure crash;

  OrderedPool(int count, int threads, IntFunction<T> work) {
    this.count = count;
    this.work = work;
    for (int i = 0; i < Math.min(count, threads); i++) {
      Thread thread = new Thread(this::workUntilDone, "job");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void workUntilDone() {
    try {
      for (int index = claim(); index >= 0; index = claim()) {
        deliver(index, work.apply(index));
      }
    } catch (RuntimeException | Error e) {
      abandon(Failure.of(e));
    }
  }

  private synchronized int claim() {
    while (waitingBytes > MOST_WAITING_BYTES && started < count) {
      pause();
    }
    return started < count ? started++ : -1;
  }

  private synchronized void deliver(int index, T result) {
    waiting.put(index, result);
    waitingBytes += result.weight();
    if (index == taken) {
      notifyAll();
    }
  }

  private synchronized void abandon(Failure failure) {
    crash = failure;
    close();
  }

  /** Waits for the next result. */
  synchronized T next() {
    T result = waiting.remove(taken);
    while (result == null) {
      if (crash != null) {
        throw crash;
      }
      pause();
      result = waiting.remove(taken);
    }
    taken++;
    waitingBytes -= result.weight();
    notifyAll();
    return result;
  }

  // Both callers check their condition in a loop.
  @SuppressWarnings("WaitNotInLoop")
  private void pause() {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure(ExitCode.INTERNAL, "interrupted");
    }
  }

  /** Starts no more work. */
  @Override
  public synchronized void close() {
    started = count;
    notifyAll();
  }
}
