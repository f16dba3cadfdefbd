package org.safeshar.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that a set lacks.
 *
 * @param gaps each run of them
 * @param total how many parts the set has, or 0 if that is not known
 * @param open whether more parts may follow the last number named
 */
record MissingParts(List<Gap> gaps, int total, boolean open) {
  /** The numbers from one to another, both included. */
  record Gap(int first, int last) {}

  /** Returns the gaps that these numbers leave in a range, or null if there are none. */
  static @Nullable MissingParts between(
      int from, int to, Set<Integer> present, int total, boolean open) {
    List<Integer> stops =
        new ArrayList<>(new TreeSet<>(present).subSet(from, Math.max(from, to + 1)));
    stops.add(to + 1);
    List<Gap> gaps = new ArrayList<>();
    int next = from;
    for (int stop : stops) {
      if (stop > next) {
        gaps.add(new Gap(next, stop - 1));
      }
      next = stop + 1;
    }
    return gaps.isEmpty() ? null : new MissingParts(gaps, total, open);
  }

  /** Returns the lowest of the numbers, up to a count. */
  List<Integer> numbers(int most) {
    List<Integer> numbers = new ArrayList<>();
    for (Gap gap : gaps) {
      for (int number = gap.first; number <= gap.last && numbers.size() < most; number++) {
        numbers.add(number);
      }
    }
    return numbers;
  }

  int count() {
    int count = 0;
    for (Gap gap : gaps) {
      count += gap.last - gap.first + 1;
    }
    return count;
  }

  String describe() {
    List<String> ranges = new ArrayList<>();
    for (Gap gap : gaps) {
      int more = gap.last - gap.first;
      ranges.add(gap.first + (more == 0 ? "" : (more == 1 ? ", " : "-") + gap.last));
    }
    return (count() == 1 ? "part " : "parts ")
        + String.join(", ", ranges)
        + (total > 0 ? " of " + total : "")
        + (count() == 1 ? " is missing" : " are missing")
        + (open ? ", and perhaps later ones" : "");
  }
}
