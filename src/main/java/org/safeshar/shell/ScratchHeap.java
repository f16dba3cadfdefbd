package org.safeshar.shell;

import org.safeshar.bytes.Budget;

/** The heap taken by expansions, which is given back when the command that needs them ends. */
final class ScratchHeap {
  private final Budget budget;
  private long held;

  ScratchHeap(Budget budget) {
    this.budget = budget;
  }

  void hold(long bytes) {
    held += bytes;
    budget.hold(bytes);
  }

  long mark() {
    return held;
  }

  void releaseTo(long mark) {
    budget.release(held - mark);
    held = mark;
  }
}
