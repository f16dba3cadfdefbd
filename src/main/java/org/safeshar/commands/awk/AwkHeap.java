package org.safeshar.commands.awk;

import org.safeshar.bytes.Budget;
import org.safeshar.commands.text.HeapLease;

/** Charges the heap that an awk program uses, both what it stores and what it is working on. */
final class AwkHeap {
  private static final int BYTES_PER_VALUE = 64;

  private final Budget budget;
  private final HeapLease lease;
  private long temporary;

  AwkHeap(Budget budget, HeapLease lease) {
    this.budget = budget;
    this.lease = lease;
  }

  static long sizeOf(Object value) {
    if (value instanceof Values.Input input) {
      return BYTES_PER_VALUE + (long) input.text().length();
    }
    return BYTES_PER_VALUE + (value instanceof String text ? (long) text.length() : 0);
  }

  /** Charges something stored, or gives it back if the count is negative. */
  void hold(long bytes) {
    lease.hold(bytes);
  }

  /** Charges a string, before it is made, until the statement that makes it ends. */
  void reserve(long length) {
    budget.requireVariable(length);
    budget.scan(2 * length);
    borrow(length);
  }

  /** Charges heap until the current statement ends. */
  void borrow(long bytes) {
    temporary += bytes;
    lease.hold(bytes);
  }

  /** Appends to a string that is being built, and charges it. */
  void append(StringBuilder out, String text, int from, int to) {
    budget.requireVariable((long) out.length() + to - from);
    reserve(to - from);
    out.append(text, from, to);
  }

  void append(StringBuilder out, String text) {
    append(out, text, 0, text.length());
  }

  long mark() {
    return temporary;
  }

  /** Gives back all that was borrowed since a mark. */
  void rewind(long mark) {
    borrow(mark - temporary);
  }
}
