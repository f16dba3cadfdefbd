package org.safeshar.commands.text;

import org.safeshar.bytes.Budget;

/** Working memory that a utility holds until it ends, however it ends. */
public final class HeapLease implements AutoCloseable {
  private final Budget budget;
  private long held;

  /** Starts with nothing held. */
  public HeapLease(Budget budget) {
    this.budget = budget;
  }

  /** Holds more bytes, or gives some back if the count is negative. */
  public void hold(long bytes) {
    held += bytes;
    budget.hold(bytes);
  }

  @Override
  public void close() {
    budget.release(held);
    held = 0;
  }
}
