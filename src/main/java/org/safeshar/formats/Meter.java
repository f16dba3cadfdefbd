package org.safeshar.formats;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.LimitException;
import org.safeshar.model.Limit;

/** Charges a decoder's work to a budget that may belong to another thread, or to none. */
final class Meter {
  private static final int MOST_UNPAID = 1 << 16;

  /** Takes steps, and may stop the decoder by throwing. */
  interface Payer {
    void pay(long steps);
  }

  private final @Nullable Budget budget;
  private final long freeMemory;
  private @Nullable Payer payer;
  private long unpaid;
  private long held;

  /** Without a budget the work is being done again, and has been paid for. */
  Meter(@Nullable Budget budget, long freeMemory) {
    this.budget = budget;
    this.freeMemory = freeMemory;
  }

  /** Sends the steps another way, since the decoder moves to a thread of its own. */
  void payThrough(Payer other) {
    payer = other;
  }

  void step(long count) {
    unpaid += count;
    if (unpaid > MOST_UNPAID) {
      settle();
    }
  }

  /** Pays what is due. */
  void settle() {
    long steps = unpaid;
    unpaid = 0;
    if (payer != null) {
      payer.pay(steps);
    } else if (budget != null) {
      budget.step(steps);
    } else if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Charges memory that the decoder is about to take, or gives it back if negative. */
  void hold(long bytes) {
    held += bytes;
    if (budget != null && held > freeMemory) {
      throw new LimitException(Limit.MEMORY, budget.limits().get(Limit.MEMORY));
    }
  }
}
