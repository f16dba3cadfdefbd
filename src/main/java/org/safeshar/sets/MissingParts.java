package org.safeshar.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that a set lacks.
 *
 * @param ranges each gap, as "3" or "3-5"
 * @param count how many numbers that is
 * @param total how many parts the set has, or 0 if that is not known
 * @param open whether more parts may follow the last number named
 */
record MissingParts(List<String> ranges, int count, int total, boolean open) {
  /** Returns the gaps that these numbers leave in a range, or null if there are none. */
  static @Nullable MissingParts between(
      int from, int to, Set<Integer> present, int total, boolean open) {
    List<Integer> stops =
        new ArrayList<>(new TreeSet<>(present).subSet(from, Math.max(from, to + 1)));
    stops.add(to + 1);
    List<String> ranges = new ArrayList<>();
    int count = 0;
    int next = from;
    for (int stop : stops) {
      if (stop - next > 2) {
        ranges.add(next + "-" + (stop - 1));
      } else {
        for (int number = next; number < stop; number++) {
          ranges.add(Integer.toString(number));
        }
      }
      count += Math.max(0, stop - next);
      next = stop + 1;
    }
    return count == 0 ? null : new MissingParts(ranges, count, total, open);
  }

  String describe() {
    return (count == 1 ? "part " : "parts ")
        + String.join(", ", ranges)
        + (total > 0 ? " of " + total : "")
        + (count == 1 ? " is missing" : " are missing")
        + (open ? ", and perhaps later ones" : "");
  }
}
