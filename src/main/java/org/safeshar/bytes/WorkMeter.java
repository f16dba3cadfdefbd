package org.safeshar.bytes;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Shows another thread how far the work has come. Work only writes to it, so no result depends on
 * it. It follows the thread that attaches it, and the threads which that one starts.
 */
public final class WorkMeter {
  private static final InheritableThreadLocal<WorkMeter> ATTACHED = new InheritableThreadLocal<>();

  private final AtomicInteger searched = new AtomicInteger();
  private final AtomicLong written = new AtomicLong();
  private volatile int toSearch;
  private volatile @Nullable Budget latest;

  /** Makes this the meter of the calling thread. */
  public void attach() {
    ATTACHED.set(this);
  }

  /** Leaves the calling thread without a meter. */
  public static void detach() {
    ATTACHED.remove();
  }

  static void follow(Budget budget) {
    WorkMeter meter = ATTACHED.get();
    if (meter != null) {
      meter.latest = budget;
    }
  }

  /** Counts one of so many inputs of a collection as searched. */
  public static void countSearched(int total) {
    WorkMeter meter = ATTACHED.get();
    if (meter != null) {
      meter.toSearch = total;
      meter.searched.incrementAndGet();
    }
  }

  /** Counts bytes that have gone to the target. */
  public static void countWritten(long bytes) {
    WorkMeter meter = ATTACHED.get();
    if (meter != null) {
      meter.written.addAndGet(bytes);
    }
  }

  /** Returns how many inputs of a collection have been searched. */
  public int searched() {
    return searched.get();
  }

  /** Returns how many inputs the collection has, or 0 if that is not known. */
  public int toSearch() {
    return toSearch;
  }

  /** Returns about how many bytes of input the latest job has. */
  public long input() {
    Budget budget = latest;
    return budget == null ? 0 : budget.inputSoFar();
  }

  /** Returns about how many bytes the latest job has produced. */
  public long produced() {
    Budget budget = latest;
    return budget == null ? 0 : budget.producedSoFar();
  }

  /** Returns how many bytes have gone to the target. */
  public long written() {
    return written.get();
  }
}
