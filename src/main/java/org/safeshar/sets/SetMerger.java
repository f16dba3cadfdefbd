package org.safeshar.sets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;

/** Joins sets that lack each other's numbers, unless something shows that they are strangers. */
final class SetMerger {
  // Each set is compared with this many others at most, which keeps the cost linear.
  private static final int MOST_CANDIDATES = 32;
  private static final int STEPS_PER_COMPARISON = 20;

  private SetMerger() {}

  /** Returns what remains of the sets when those that fit are joined. */
  static List<PartSet> merge(List<PartSet> sets, Budget budget) {
    if (sets.size() == 1) {
      return sets;
    }
    List<PartSet> sorted = new ArrayList<>(sets);
    sorted.sort(Comparator.comparingInt(set -> set.numbered.firstKey()));
    // A part 0, or one beyond the total, may still join a set that has all its numbers.
    boolean extras = false;
    for (PartSet set : sets) {
      int number = set.numbered.firstKey();
      extras |=
          number == 0 || (set.total > 0 && number > set.total) || set.total != sets.get(0).total;
    }
    List<PartSet> merged = new ArrayList<>();
    // The set that has waited longest for a part comes first.
    Set<PartSet> open = new LinkedHashSet<>();
    for (PartSet set : sorted) {
      PartSet home = bestHome(set, open, budget);
      if (home == null) {
        home = set;
        merged.add(set);
      } else {
        open.remove(home);
        home.total = Math.max(home.total, set.total);
        for (PartSet.Member member : set.members()) {
          home.add(member.number(), member.part());
        }
      }
      if (!isFull(home, extras)) {
        open.add(home);
      }
    }
    return merged;
  }

  private static boolean isFull(PartSet set, boolean extras) {
    int last = set.numbered.lastKey();
    boolean ends = set.total > 0 ? last == set.total && !extras : set.last().books.endsChain();
    return ends && set.numbered.size() >= last;
  }

  private static @Nullable PartSet bestHome(PartSet set, Set<PartSet> open, Budget budget) {
    PartSet best = null;
    int bestScore = -1;
    Iterator<PartSet> candidates = open.iterator();
    for (int i = 0; i < MOST_CANDIDATES && candidates.hasNext(); i++) {
      PartSet candidate = candidates.next();
      int score = fits(candidate, set, budget) ? likeness(candidate, set) : -1;
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  private static boolean fits(PartSet home, PartSet set, Budget budget) {
    boolean issuedTogether = false;
    for (Map.Entry<Integer, Part> entry : set.numbered.entrySet()) {
      budget.step(STEPS_PER_COMPARISON);
      int number = entry.getKey();
      Part part = entry.getValue();
      Map.Entry<Integer, Part> lower = home.numbered.floorEntry(number);
      Map.Entry<Integer, Part> higher = home.numbered.higherEntry(number);
      if ((lower != null && !mayFollow(lower.getValue(), part, number - lower.getKey()))
          || (higher != null && !mayFollow(part, higher.getValue(), higher.getKey() - number))) {
        return false;
      }
      issuedTogether |= lower != null && lower.getValue().isIssuedWith(part);
    }
    return issuedTogether || !home.first().contradicts(set.first());
  }

  private static boolean mayFollow(Part earlier, Part later, int distance) {
    return distance > 0
        && !earlier.books.endsChain()
        && (distance > 1 || earlier.books.mayPrecede(later.books))
        && !earlier.contradicts(later);
  }

  private static int likeness(PartSet home, PartSet set) {
    Part one = home.last();
    Part other = set.first();
    boolean sameFiles =
        one.file != null && other.file != null && one.file.stem().equals(other.file.stem());
    // In a series of several sets, the Subjects count on where the scripts do.
    boolean inStep =
        one.message != null
            && other.message != null
            && other.message.number() - one.message.number()
                == set.numbered.firstKey() - home.numbered.lastKey();
    return (same(one.series, other.series) ? 32 : 0)
        + (inStep ? 16 : 0)
        + (same(one.books.name, other.books.name) ? 8 : 0)
        + (same(one.books.unfinishedFile, other.books.resumedFile) ? 4 : 0)
        + (same(one.books.author, other.books.author) ? 2 : 0)
        + (sameFiles ? 1 : 0);
  }

  private static boolean same(String one, String other) {
    return !one.isEmpty() && one.equals(other);
  }
}
