package org.safeshar.commands.awk;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.commands.UnsupportedException;

/** Cuts one input into records. */
final class Records {
  private static final int STEPS_PER_RECORD = 45;

  private final Bytes bytes;
  private final Budget budget;
  private long position;

  Records(Bytes bytes, Budget budget) {
    this.bytes = bytes;
    this.budget = budget;
  }

  /** Returns the next record, or null. With an empty separator, blank lines end a record. */
  @Nullable String next(String separator) {
    if (separator.length() > 1) {
      throw new UnsupportedException("an RS of several characters");
    }
    while (separator.isEmpty() && bytes.at(position) == '\n') {
      budget.step(1);
      position++;
    }
    if (position >= bytes.length()) {
      return null;
    }
    long end = find(separator.isEmpty() ? '\n' : separator.charAt(0), position);
    while (separator.isEmpty() && end + 1 < bytes.length() && bytes.at(end + 1) != '\n') {
      end = find('\n', end + 1);
    }
    budget.requireVariable(end - position);
    String record = bytes.slice(position, end).toLatin1();
    position = end + 1;
    return record;
  }

  private long find(char terminator, long from) {
    long found = bytes.indexOf(terminator, from);
    long end = found < 0 ? bytes.length() : found;
    budget.step(STEPS_PER_RECORD);
    budget.scan(2 * (end - from));
    return end;
  }
}
