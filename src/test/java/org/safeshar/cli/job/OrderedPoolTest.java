package org.safeshar.cli.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.safeshar.cli.frame.Failure;

class OrderedPoolTest {
  private record Result(int index, long weight) implements OrderedPool.Weighed {}

  @Test
  void stopsWorkingAheadWhileHeavyResultsWait() throws InterruptedException {
    AtomicInteger started = new AtomicInteger();
    AtomicReference<Thread> worker = new AtomicReference<>();
    CountDownLatch working = new CountDownLatch(1);
    try (OrderedPool<Result> pool =
        new OrderedPool<>(
            10,
            1,
            index -> {
              started.incrementAndGet();
              worker.set(Thread.currentThread());
              working.countDown();
              return new Result(index, OrderedPool.MOST_WAITING_BYTES);
            })) {
      working.await();
      while (worker.get().isAlive() && worker.get().getState() != Thread.State.WAITING) {
        Thread.sleep(1);
      }
      assertEquals(2, started.get());
      for (int i = 0; i < 10; i++) {
        assertEquals(i, pool.next().index());
      }
    }
  }

  @Test
  void aWorkerThatDiesDoesNotLeaveTheReaderWaiting() {
    try (OrderedPool<Result> pool =
        new OrderedPool<>(
            3,
            2,
            index -> {
              throw new OutOfMemoryError();
            })) {
      assertEquals(70, assertThrows(Failure.class, pool::next).exitCode());
    }
  }
}
