package org.safeshar.outline;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;

/** Builds stretches that leave no gap: each runs to where the next begins. */
final class Tiling {
  private static final int HEAP_PER_STRETCH = 48;

  private final Budget budget;
  private final List<Stretch> stretches = new ArrayList<>();
  private Stretch open = new Stretch(Stretch.Kind.PROSE, 0, 0, 0);

  Tiling(Budget budget) {
    this.budget = budget;
  }

  /** Says what the text is from a position on. */
  void mark(Stretch.Kind kind, long position, long line) {
    if (kind != open.kind() || position == open.start()) {
      until(position);
      Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
      // What was marked in between has turned out to be empty.
      boolean goesOn = last != null && last.kind() == kind && kind == Stretch.Kind.BROKEN;
      open =
          goesOn
              ? stretches.remove(stretches.size() - 1)
              : new Stretch(kind, position, position, line);
    }
  }

  /** Ends the last stretch, and returns them all. */
  List<Stretch> until(long end) {
    if (end > open.start()) {
      budget.hold(HEAP_PER_STRETCH);
      stretches.add(new Stretch(open.kind(), open.start(), end, open.firstLine()));
    }
    return stretches;
  }
}
