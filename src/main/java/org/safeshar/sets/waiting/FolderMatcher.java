package org.safeshar.sets.waiting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.safeshar.bytes.Budget;
import org.safeshar.output.pending.Registration;
import org.safeshar.sets.Grouping;
import org.safeshar.sets.Part;
import org.safeshar.sets.Sketches;

/** Finds, for the sets of a collection, the folders that earlier runs gave them. */
final class FolderMatcher {
  // Many folders may share a key, and this keeps the cost linear.
  private static final int MOST_CANDIDATES = 16;

  private final List<Registration> register;
  private final List<SetTraits> sets;
  private final Predicate<String> keepsParts;
  private final Budget budget;
  private final Map<String, Deque<Registration>> byKey = new HashMap<>();
  private final Map<Integer, Registration> matches = new HashMap<>();
  private final Set<String> claimed = new HashSet<>();

  private FolderMatcher(
      List<Registration> register,
      List<SetTraits> sets,
      Predicate<String> keepsParts,
      Budget budget) {
    this.register = register;
    this.sets = sets;
    this.keepsParts = keepsParts;
    this.budget = budget;
  }

  /**
   * Returns the registration of each set that has one, by the set's place in the list.
   *
   * @param keepsParts tells whether a folder has a store
   */
  static Map<Integer, Registration> match(
      List<Registration> register,
      List<SetTraits> sets,
      Predicate<String> keepsParts,
      Budget budget) {
    FolderMatcher matcher = new FolderMatcher(register, sets, keepsParts, budget);
    if (!register.isEmpty()) {
      matcher.index();
      matcher.matchEach(matcher::holdsTheSameParts);
      matcher.matchEach(matcher::awaitsAnotherCopy);
      matcher.matchKin();
    }
    return matcher.matches;
  }

  /** Returns the words by which a set is found again: those of its parts, and of their copies. */
  static Set<String> keysOf(SetTraits set, Budget budget) {
    Set<String> keys = new LinkedHashSet<>();
    for (Part part : set.sketches()) {
      if (part.hasPayload()) {
        keys.add("p" + Sketches.identity(part, set.wantedName(), budget));
        keys.add("c" + Sketches.likeness(part, set.wantedName()));
      }
    }
    for (String id : new TreeSet<>(set.messages())) {
      keys.add("m" + Integer.toHexString(id.hashCode()));
    }
    return keys;
  }

  static List<Part> sketchesOf(Registration registration) {
    List<Part> sketches = new ArrayList<>();
    for (String word : registration.sketches()) {
      Optional.ofNullable(Sketches.decode(word)).ifPresent(sketches::add);
    }
    return sketches;
  }

  private void index() {
    sets.forEach(
        set -> keysOf(set, budget).forEach(key -> byKey.putIfAbsent(key, new ArrayDeque<>(1))));
    for (Registration registration : register) {
      for (String key : registration.keys()) {
        Optional.ofNullable(byKey.get(key)).ifPresent(folders -> folders.add(registration));
      }
    }
  }

  private void matchEach(BiPredicate<Registration, SetTraits> test) {
    for (int i = 0; i < sets.size(); i++) {
      Collection<Registration> candidates =
          matches.containsKey(i) ? List.of() : candidatesFor(sets.get(i));
      for (Registration candidate : candidates) {
        if (test.test(candidate, sets.get(i)) && claim(i, candidate)) {
          break;
        }
      }
    }
  }

  private Collection<Registration> candidatesFor(SetTraits set) {
    Map<String, Registration> candidates = new LinkedHashMap<>();
    for (String key : keysOf(set, budget)) {
      Deque<Registration> folders = Objects.requireNonNull(byKey.get(key));
      while (!folders.isEmpty() && claimed.contains(folders.element().folder())) {
        folders.remove();
      }
      // The oldest serve a second run, and the newest a part that was just sent again.
      for (Iterator<Registration> end : List.of(folders.iterator(), folders.descendingIterator())) {
        for (int i = 0; i < MOST_CANDIDATES && end.hasNext(); i++) {
          Registration folder = end.next();
          candidates.putIfAbsent(folder.folder(), folder);
        }
      }
    }
    return candidates.values();
  }

  private boolean claim(int set, Registration registration) {
    boolean free = !matches.containsKey(set) && claimed.add(registration.folder());
    if (free) {
      matches.put(set, registration);
    }
    return free;
  }

  /** Two releases may share a part, so one of the two must have all that the other has. */
  private boolean holdsTheSameParts(Registration folder, SetTraits set) {
    Set<String> theirs = new HashSet<>(folder.keys());
    Set<String> mine = keysOf(set, budget);
    for (String key : mine) {
      if (key.startsWith("m") && theirs.contains(key)) {
        return true;
      }
    }
    return theirs.containsAll(mine) || mine.containsAll(theirs);
  }

  /** A copy that differs goes where parts are kept for it, or where its file went before. */
  private boolean awaitsAnotherCopy(Registration folder, SetTraits set) {
    boolean awaiting = folder.open() || keepsParts.test(folder.folder());
    Map<String, Part> earlier = new HashMap<>();
    for (Part part : awaiting || set.inFiles() ? sketchesOf(folder) : List.<Part>of()) {
      earlier.put(Sketches.likeness(part, ""), part);
    }
    for (Part part : set.sketches()) {
      Part copy = earlier.get(Sketches.likeness(part, ""));
      if (copy != null
          && Sketches.areVersions(copy, part)
          && (awaiting || copy.document().name().equals(part.document().name()))) {
        return true;
      }
    }
    return false;
  }

  /** Plans the sets that lack parts together with those that earlier runs left waiting. */
  private void matchKin() {
    List<Integer> lacking = new ArrayList<>();
    for (int i = 0; i < sets.size(); i++) {
      if (sets.get(i).open() && !matches.containsKey(i)) {
        lacking.add(i);
      }
    }
    List<Registration> waiting = new ArrayList<>(lacking.isEmpty() ? List.of() : register);
    waiting.removeIf(folder -> !folder.open() || claimed.contains(folder.folder()));
    List<List<Part>> postings = new ArrayList<>();
    waiting.forEach(folder -> postings.add(sketchesOf(folder)));
    lacking.forEach(set -> postings.add(sets.get(set).sketches()));
    for (Grouping.Group group : Grouping.of(postings, budget)) {
      int first = group.postings().get(0);
      for (int posting : group.postings()) {
        if (first < waiting.size() && posting >= waiting.size()) {
          claim(lacking.get(posting - waiting.size()), waiting.get(first));
        }
      }
    }
  }
}
