package org.safeshar.cli.milter;

import java.util.concurrent.atomic.AtomicLong;

/** The quarter of the heap that holds messages, from their first byte until they are answered. */
final class ArrivalRoom {
  private final long largestMessage;
  private final AtomicLong free;

  ArrivalRoom(long heap, long largestMessage) {
    this.largestMessage = largestMessage;
    this.free = new AtomicLong(heap / 4);
  }

  /** Returns the size of the largest message that a heap can judge, with its copies. */
  static long largestMessage(long heap) {
    return heap / 10;
  }

  long largestMessage() {
    return largestMessage;
  }

  /** Takes room for bytes that have arrived, unless there is none. */
  boolean hold(long bytes) {
    return free.getAndUpdate(room -> room >= bytes ? room - bytes : room) >= bytes;
  }

  void release(long bytes) {
    free.addAndGet(bytes);
  }
}
