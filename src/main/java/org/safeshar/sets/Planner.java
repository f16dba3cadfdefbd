package org.safeshar.sets;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.safeshar.bytes.Budget;
import org.safeshar.sets.PartSet.Source;

/**
 * Groups a job's parts into sets. Numbers come from the scripts, then from the messages' headers,
 * then from the files' names: each source only places the parts that those before it left over.
 */
public final class Planner {
  private static final int STEPS_PER_PART = 200;

  /** What sets must share to be joined, in the order in which it is tried. */
  private enum Kinship {
    SERIES_AND_TOTAL,
    TOTAL,
    SERIES
  }

  private final Budget budget;
  private final PartIndex index;
  private final List<PartSet> sets = new ArrayList<>();

  private Planner(List<Part> parts, Budget budget) {
    this.budget = budget;
    this.index = new PartIndex(parts, budget);
  }

  /** Returns the sets that hold a payload, in the order in which each was first met. */
  public static List<PartSet> plan(List<Part> parts, Budget budget) {
    budget.step((long) STEPS_PER_PART * parts.size());
    Planner planner = new Planner(parts, budget);
    planner.group(Source.SCRIPT, parts);
    planner.group(Source.MESSAGE, parts);
    planner.group(Source.FILE, parts);
    planner.addLoose(parts);
    List<PartSet> sets = new ArrayList<>();
    for (PartSet set : planner.sets) {
      if (set.hasPayload()) {
        sets.add(set);
      }
    }
    if (sets.size() > 1) {
      sets.sort(Comparator.comparingInt(set -> set.position));
    }
    return sets;
  }

  /**
   * Returns each set once for each of its parts, in the order in which those run. A set keeps the
   * places in which its parts were given, unless they share files of bookkeeping: then no other set
   * may come between them.
   */
  public static List<PartSet> turns(List<PartSet> sets) {
    NavigableMap<Integer, List<PartSet>> turns = new TreeMap<>();
    for (PartSet set : sets) {
      List<PartSet.Member> members = set.members();
      boolean together = false;
      for (PartSet.Member member : members) {
        together |= member.part().books.sharesFiles();
      }
      for (PartSet.Member member : members) {
        append(turns, together ? set.position : member.part().position, set);
      }
    }
    List<PartSet> inOrder = new ArrayList<>();
    for (List<PartSet> atOnePlace : turns.values()) {
      inOrder.addAll(atOnePlace);
    }
    return inOrder;
  }

  /** Returns whether any of the parts carries a number, so that it could belong to a set. */
  public static boolean anyNumbered(List<Part> parts) {
    for (Part part : parts) {
      if (part.books.isNumbered() || part.message != null || part.file != null) {
        return true;
      }
    }
    return false;
  }

  private void group(Source source, List<Part> parts) {
    List<Part> numbered = foldCopies(takeNumbered(parts, source));
    List<PartSet> found = joinAlike(numbered, source);
    for (Kinship kinship : source == Source.FILE ? List.<Kinship>of() : List.of(Kinship.values())) {
      found = joinKin(found, kinship);
    }
    for (PartSet set : found) {
      index.fillGaps(set);
      sets.add(set);
    }
  }

  /** Places the parts that a source numbers, and returns them in groups that may be copies. */
  private Collection<List<Part>> takeNumbered(List<Part> parts, Source source) {
    Map<String, List<Part>> sameNumber = new LinkedHashMap<>();
    for (Part part : parts) {
      if (!index.isPlaced(part) && numberOf(part, source) >= 0) {
        append(sameNumber, numberOf(part, source) + " " + scopeOf(part, source), part);
        index.place(part);
      }
    }
    return sameNumber.values();
  }

  private List<Part> foldCopies(Collection<List<Part>> groups) {
    List<Part> distinct = new ArrayList<>();
    for (List<Part> candidates : groups) {
      for (Part part : Copies.fold(candidates, budget)) {
        index.noteCopiesOf(part);
        distinct.add(part);
      }
    }
    return distinct;
  }

  private List<PartSet> joinAlike(List<Part> parts, Source source) {
    Map<String, List<Part>> alike = new LinkedHashMap<>();
    for (Part part : parts) {
      String release = source == Source.MESSAGE ? part.release.key() : "";
      append(alike, identityOf(part, source) + release, part);
    }
    List<PartSet> found = new ArrayList<>();
    for (List<Part> group : alike.values()) {
      found.addAll(setsOf(group, source));
    }
    return found;
  }

  private List<PartSet> joinKin(List<PartSet> found, Kinship kinship) {
    Map<String, List<PartSet>> groups = new LinkedHashMap<>();
    for (PartSet set : found) {
      boolean script = set.source == Source.SCRIPT;
      // A Subject's total may be mistyped. But for uuencoded pieces it may be all that
      // tells two files of one name apart.
      boolean anyTotal = kinship == Kinship.SERIES && !script && !set.first().isSplit();
      boolean anySeries = kinship == Kinship.TOTAL && (script || set.total > 0);
      append(groups, (anySeries ? "" : set.first().series) + "/" + (anyTotal ? 0 : set.total), set);
    }
    List<PartSet> merged = new ArrayList<>();
    for (List<PartSet> group : groups.values()) {
      merged.addAll(SetMerger.merge(group, budget));
    }
    return merged;
  }

  /** Scripts that look alike may still be several sets, but one Subject or name is one set. */
  private List<PartSet> setsOf(List<Part> alike, Source source) {
    List<PartSet> found = new ArrayList<>();
    for (Part part : alike) {
      if (found.isEmpty() || source == Source.SCRIPT) {
        found.add(new PartSet(source));
      }
      PartSet set = found.get(found.size() - 1);
      set.add(numberOf(part, source), part);
      Label label = source == Source.MESSAGE ? part.message : part.file;
      int total =
          source == Source.SCRIPT ? part.books.total : Objects.requireNonNull(label).total();
      set.total = Math.max(set.total, total);
    }
    return SetMerger.merge(found, budget);
  }

  private static int numberOf(Part part, Source source) {
    if (source == Source.SCRIPT) {
      return part.books.isNumbered() ? part.books.number : -1;
    }
    Label label = source == Source.MESSAGE ? part.message : part.file;
    return label == null || (label.total() == 1 && label.number() == 1) ? -1 : label.number();
  }

  /** Returns what two copies of one part must share. */
  private static String scopeOf(Part part, Source source) {
    if (source != Source.SCRIPT) {
      return identityOf(part, source);
    }
    return part.books.total + "\n" + part.books.firstTarget();
  }

  /** Returns what the parts of one set usually share. */
  private static String identityOf(Part part, Source source) {
    Bookkeeping books = part.books;
    return switch (source) {
      case SCRIPT ->
          books.total
              + String.join(
                  "\n",
                  "",
                  part.series,
                  books.name,
                  books.family,
                  books.sequenceFile,
                  books.author);
      case MESSAGE -> part.series + "/" + Objects.requireNonNull(part.message).total();
      default -> Objects.requireNonNull(part.file).stem();
    };
  }

  /** Each remaining archive runs alone, but pieces without numbers can only be joined. */
  private void addLoose(List<Part> parts) {
    PartSet pieces = null;
    for (Part part : parts) {
      if (index.isPlaced(part)) {
        continue;
      }
      if (part.isSplit() && pieces != null) {
        pieces.add(pieces.numbered.size() + 1, part);
      } else {
        PartSet set = new PartSet(Source.NONE);
        set.add(1, part);
        sets.add(set);
        pieces = part.isSplit() ? set : pieces;
      }
    }
  }

  static <K, V> void append(Map<K, List<V>> lists, K key, V value) {
    lists.computeIfAbsent(key, unused -> new ArrayList<>()).add(value);
  }
}
