package org.safeshar.sets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.safeshar.bytes.Budget;

/**
 * Divides a collection into jobs. A job is a set, or the sets that one numbered series holds. Parts
 * look for their kin in their own folder first, and in the whole collection if some are missing.
 */
public final class Grouping {
  // Many series may share a title, and this keeps the cost linear.
  private static final int MOST_CANDIDATES = 8;

  /**
   * The postings of one job.
   *
   * @param postings their places in the collection, in order
   * @param open whether more parts are awaited
   */
  public record Group(List<Integer> postings, boolean open) {}

  /** Sets whose labels count on from one to the next. */
  private record Series(NavigableMap<Integer, Part> parts, int total) {}

  private final List<List<Part>> postings;
  private final Budget budget;
  private final Map<Part, Integer> postingOf = new HashMap<>();
  private final int[] leaders;
  private final Set<Part> waiting = new HashSet<>();

  private Grouping(List<List<Part>> postings, Budget budget) {
    this.postings = postings;
    this.budget = budget;
    this.leaders = new int[postings.size()];
    for (int i = 0; i < leaders.length; i++) {
      leaders[i] = i;
      for (Part part : postings.get(i)) {
        postingOf.put(part, i);
      }
    }
  }

  /** Returns the groups in the order of their first postings, each of which is a list of parts. */
  public static List<Group> of(List<List<Part>> postings, Budget budget) {
    Grouping grouping = new Grouping(postings, budget);
    Map<String, List<Part>> folders = new LinkedHashMap<>();
    for (List<Part> parts : postings) {
      for (Part part : parts) {
        Planner.append(folders, Label.folderOf(part.document.name()), part);
      }
    }
    folders.values().forEach(grouping::joinKin);
    if (folders.size() > 1) {
      List<Part> unsettled = grouping.partsOf(true);
      grouping.waiting.clear();
      grouping.joinKin(unsettled);
      grouping.joinReposts();
    }
    return grouping.groups();
  }

  private void joinKin(List<Part> parts) {
    Map<String, List<Series>> series = new HashMap<>();
    Set<Part> unused = new HashSet<>(parts);
    for (PartSet set : Planner.plan(parts, budget)) {
      set.evidence().forEach(unused::remove);
      if (!set.isComplete()) {
        waiting.addAll(set.evidence());
      }
      if (set.source == PartSet.Source.FILE) {
        joinFiledTogether(set);
      } else {
        set.evidence().forEach(part -> join(set.first(), part));
        enter(set, PartSet.Source.MESSAGE, series);
      }
      enter(set, PartSet.Source.FILE, series);
    }
    for (List<Series> alike : series.values()) {
      for (Series one : alike) {
        if (one.parts.tailMap(1).size() < one.total) {
          waiting.addAll(one.parts.values());
        }
      }
    }
    unused.removeIf(part -> part.message == null);
    waiting.addAll(unused);
  }

  /** The names of files may only count them in the order they were saved. */
  private void joinFiledTogether(PartSet set) {
    Part previous = null;
    for (PartSet.Member member : set.members()) {
      Part part = member.part();
      if (previous != null
          && !previous.contradicts(part)
          && (isFiledAsPart(part)
              || !Label.haveUnrelatedTitles(previous.document, part.document))) {
        join(previous, part);
      }
      part.rivals.forEach(copy -> join(part, copy));
      part.repeats.forEach(copy -> join(part, copy));
      previous = part;
    }
    set.companions.values().forEach(part -> join(set.first(), part));
  }

  private static boolean isFiledAsPart(Part part) {
    return part.file != null && part.file.stem().endsWith("part");
  }

  /** Joins a set with those that have the other numbers of its Subjects, or of its files. */
  private void enter(PartSet set, PartSet.Source source, Map<String, List<Series>> known) {
    Map<String, Series> own = new LinkedHashMap<>();
    for (PartSet.Member member : set.members()) {
      Part part = member.part();
      boolean byFile = source == PartSet.Source.FILE;
      Label label = byFile ? (isFiledAsPart(part) ? part.file : null) : part.message;
      if (label != null && label.total() != 1) {
        String key = byFile ? label.stem() : part.series + "\n" + label.total();
        own.computeIfAbsent(key, unused -> new Series(new TreeMap<>(), label.total()))
            .parts
            .putIfAbsent(label.number(), part);
      }
    }
    own.forEach(
        (key, mine) -> enter(mine, set, known.computeIfAbsent(key, k -> new ArrayList<>())));
  }

  private void enter(Series mine, PartSet set, List<Series> alike) {
    Part first = mine.parts.firstEntry().getValue();
    for (Series other : alike.subList(Math.max(0, alike.size() - MOST_CANDIDATES), alike.size())) {
      Part theirs = other.parts.firstEntry().getValue();
      // Without a total, labels are too weak to hold together halves whose scripts disagree.
      boolean halves = mine.total == 0 && !(set.isComplete() && !waiting.contains(theirs));
      boolean apart = halves ? theirs.contradicts(first) : theirs.isStrangerTo(first);
      if (!apart && mine.parts.keySet().stream().noneMatch(other.parts::containsKey)) {
        other.parts.putAll(mine.parts);
        join(theirs, first);
        return;
      }
    }
    alike.add(mine);
  }

  /**
   * A part that was posted again, and saved elsewhere, goes to the set that is whole without it.
   */
  private void joinReposts() {
    Map<String, Part> settled = new HashMap<>();
    for (Part part : partsOf(false)) {
      settled.putIfAbsent(part.series + "\n" + Sketches.likeness(part, ""), part);
    }
    for (Part part : partsOf(true)) {
      Part original = settled.get(part.series + "\n" + Sketches.likeness(part, ""));
      if (original != null && !part.series.isEmpty() && Sketches.areVersions(original, part)) {
        join(original, part);
        waiting.remove(part);
      }
    }
  }

  private List<Part> partsOf(boolean openGroups) {
    BitSet chosen = new BitSet();
    for (Group group : groups()) {
      if (group.open == openGroups) {
        group.postings.forEach(chosen::set);
      }
    }
    List<Part> parts = new ArrayList<>();
    chosen.stream().forEach(posting -> parts.addAll(postings.get(posting)));
    return parts;
  }

  private List<Group> groups() {
    Map<Integer, List<Integer>> byLeader = new LinkedHashMap<>();
    BitSet open = new BitSet();
    for (int i = 0; i < leaders.length; i++) {
      Planner.append(byLeader, leaderOf(i), i);
      if (postings.get(i).stream().anyMatch(waiting::contains)) {
        open.set(leaderOf(i));
      }
    }
    List<Group> groups = new ArrayList<>();
    byLeader.forEach((leader, members) -> groups.add(new Group(members, open.get(leader))));
    return groups;
  }

  private void join(Part one, Part other) {
    int mine = leaderOf(Objects.requireNonNull(postingOf.get(one)));
    leaders[leaderOf(Objects.requireNonNull(postingOf.get(other)))] = mine;
  }

  private int leaderOf(int posting) {
    int current = posting;
    while (leaders[current] != current) {
      leaders[current] = leaders[leaders[current]];
      current = leaders[current];
    }
    return current;
  }
}
