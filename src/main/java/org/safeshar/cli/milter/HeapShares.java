package org.safeshar.cli.milter;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/** Divides the heap between the messages that are arriving and those that are being judged. */
final class HeapShares {
  private static final int MIB_SHIFT = 20;

  private final Limits limits;
  private final AtomicLong roomToHold;
  private final int judgingMebibytes;
  private final int leastMebibytes;
  private final Semaphore judging;

  HeapShares(long heap, int processors, Limits limits) {
    this.limits = limits;
    this.roomToHold = new AtomicLong(heap / 4);
    this.judgingMebibytes = (int) Math.max(1, Math.min((heap / 2) >> MIB_SHIFT, 1 << 30));
    // The timeout goes by the clock, so a crowd of jobs would turn sound archives away.
    this.leastMebibytes = Math.max(1, judgingMebibytes / (2 * processors));
    this.judging = new Semaphore(judgingMebibytes, true);
  }

  /** Returns the size of the largest message that a heap can judge, with its copies. */
  static long largestMessage(long heap) {
    return heap / 10;
  }

  long largestMessage() {
    return limits.get(Limit.TOTAL);
  }

  /** Takes room for bytes that have arrived, unless there is none. */
  boolean hold(long bytes) {
    return roomToHold.getAndUpdate(room -> room >= bytes ? room - bytes : room) >= bytes;
  }

  void release(long bytes) {
    roomToHold.addAndGet(bytes);
  }

  /** Waits for as much as the limits let a message of this size use. Returns that share. */
  int beginJudging(long size) {
    double output = limits.get(Limit.OUTPUT) + (double) limits.get(Limit.RATIO) * size;
    double most =
        2.0 * size + Math.min(output, (double) largestMessage()) + limits.get(Limit.MEMORY);
    int share = (int) Math.min(judgingMebibytes, Math.max(leastMebibytes, most / (1 << MIB_SHIFT)));
    judging.acquireUninterruptibly(share);
    return share;
  }

  void endJudging(int share) {
    judging.release(share);
  }
}
