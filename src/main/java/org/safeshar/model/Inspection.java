package org.safeshar.model;

import java.util.List;

/**
 * A report, and the account from which its verdict was drawn.
 *
 * @param report what reading the inputs showed
 * @param regions the map: the top regions of each text that was read, in order and with no gap
 * @param refused the first 10,000 members that were refused, in order
 * @param actions what the scripts would do to the machine that runs them, in the order they were
 *     met
 */
public record Inspection(
    Report report, List<Region> regions, List<RefusedMember> refused, List<Action> actions) {
  /** Copies the lists, so that an inspection never changes. */
  public Inspection {
    regions = List.copyOf(regions);
    refused = List.copyOf(refused);
    actions = List.copyOf(actions);
  }
}
