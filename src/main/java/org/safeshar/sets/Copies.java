package org.safeshar.sets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;

/** Folds the copies of each part into the first: exact repeats, and versions that differ. */
final class Copies {
  private static final int MOST_COMPARED = 8;
  private static final int STEPS_PER_COMPARISON = 100;

  private Copies() {}

  /** Returns those among parts of the same number that are no copy of an earlier one. */
  static List<Part> fold(List<Part> sameNumber, Budget budget) {
    if (sameNumber.size() == 1) {
      return sameNumber;
    }
    List<Part> firsts = new ArrayList<>();
    Map<Long, Part> byChecksum = new HashMap<>();
    Map<Part, Part> firstOf = new HashMap<>();
    for (Part part : sameNumber) {
      Part same = byChecksum.putIfAbsent(part.checksum(budget), part);
      if (same != null && same.text().mismatch(part.text()) < 0 && !same.contradicts(part)) {
        firstOf.getOrDefault(same, same).repeats.add(part);
        continue;
      }
      Part first = findVersion(part, firsts, budget);
      if (first == null) {
        firsts.add(part);
      } else {
        first.rivals.add(part);
        firstOf.put(part, first);
      }
    }
    return firsts;
  }

  private static @Nullable Part findVersion(Part part, List<Part> firsts, Budget budget) {
    for (int i = firsts.size() - 1; i >= Math.max(0, firsts.size() - MOST_COMPARED); i--) {
      budget.step(STEPS_PER_COMPARISON);
      Part first = firsts.get(i);
      if (areVersions(first, part)) {
        return first;
      }
    }
    return null;
  }

  /** Returns whether two parts of one number, or of none, are copies that may differ. */
  static boolean areVersions(Part one, Part other) {
    String mine = one.shape.targets();
    String theirs = other.shape.targets();
    boolean comparable =
        mine.isEmpty() == theirs.isEmpty()
            && (!mine.isEmpty() || (one.isSplit() && other.isSplit()));
    // A copy that was cut short names only the first of the files.
    return comparable
        && (mine.startsWith(theirs) || theirs.startsWith(mine))
        && one.books.resumedFile.equals(other.books.resumedFile)
        && (!one.books.intact
            || !other.books.intact
            || (mine.equals(theirs) && one.books.unfinishedFile.equals(other.books.unfinishedFile)))
        && !one.contradicts(other);
  }
}
