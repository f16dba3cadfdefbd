package org.safeshar.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.model.Entry;

/**
 * Which of a report's entries are wanted. What a test says of a folder holds for all that is in it.
 *
 * @param include the paths to take, or null for all
 * @param exclude the paths to leave out even so, or null for none
 */
public record Selection(@Nullable Predicate<String> include, @Nullable Predicate<String> exclude) {
  /**
   * Returns the wanted entries and the folders that lead to them, in their order.
   *
   * @param entries each folder before its content
   * @param begun paths that an earlier run has written, and that must now be brought up to date
   */
  public List<Entry> of(List<Entry> entries, Set<String> begun) {
    if (include == null && exclude == null) {
      return entries;
    }
    Set<String> included = new HashSet<>();
    Set<String> excluded = new HashSet<>();
    Set<String> wanted = new HashSet<>();
    for (Entry entry : entries) {
      String path = entry.path();
      boolean in = include == null || passes(path, include, included);
      boolean out = exclude != null && passes(path, exclude, excluded);
      if ((in && !out) || begun.contains(path)) {
        while (wanted.add(path)) {
          path = parentOf(path);
        }
      }
    }
    List<Entry> selected = new ArrayList<>(entries);
    selected.removeIf(entry -> !wanted.contains(entry.path()));
    return List.copyOf(selected);
  }

  /** Tries the tests while the job's clock runs, so that a slow one meets the timeout. */
  public void tryInTime(List<Entry> entries, Budget budget) {
    if (budget.limits().timeout().isPresent()) {
      new Selection(timed(include, budget), timed(exclude, budget)).of(entries, Set.of());
    }
  }

  private static @Nullable Predicate<String> timed(
      @Nullable Predicate<String> test, Budget budget) {
    if (test == null) {
      return null;
    }
    return path -> {
      boolean passed = test.test(path);
      budget.poll();
      return passed;
    };
  }

  private static boolean passes(String path, Predicate<String> test, Set<String> passed) {
    return (passed.contains(parentOf(path)) || test.test(path)) && passed.add(path);
  }

  private static String parentOf(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }
}
