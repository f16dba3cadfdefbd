package org.safeshar.model;

import java.util.List;

/**
 * Which parts of a multi-part set a job had.
 *
 * @param name what the Archive-name, the Subject or the scripts call the set, or empty. It is safe
 *     to print
 * @param present the numbers of the parts that were there, in order
 * @param missing the numbers of the parts that are known to be missing, in order
 * @param total how many parts the set has, or 0 if nothing says so
 * @param moreMayBeMissing whether the set's end is unknown, or too many are missing to list
 */
public record SetStatus(
    String name,
    List<Integer> present,
    List<Integer> missing,
    int total,
    boolean moreMayBeMissing) {
  /** Copies the lists, so that a status never changes. */
  public SetStatus {
    present = List.copyOf(present);
    missing = List.copyOf(missing);
  }

  /** Returns whether no part is known to be missing. */
  public boolean isComplete() {
    return missing.isEmpty() && !moreMayBeMissing;
  }
}
