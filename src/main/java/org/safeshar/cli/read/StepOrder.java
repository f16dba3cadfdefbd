package org.safeshar.cli.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.model.Check;
import org.safeshar.model.Location;
import org.safeshar.model.Step;

/** Puts what is recorded out of turn, such as the check of an announced value, at its line. */
final class StepOrder {
  private StepOrder() {}

  static List<Step> of(List<Step> steps, List<Check> checks) {
    Set<Location> announcements = new HashSet<>();
    for (Check check : checks) {
      if (check.announced()) {
        announcements.add(check.location());
      }
    }
    List<Step> performed = new ArrayList<>();
    List<Step> announced = new ArrayList<>();
    for (Step step : steps) {
      boolean late =
          step.kind() == Step.Kind.SKIPPED
              || step.kind() == Step.Kind.NOT_TAKEN
              || (step.kind() == Step.Kind.CHECK && announcements.contains(step.location()));
      (late ? announced : performed).add(step);
    }
    announced.sort(Comparator.comparingLong(step -> step.location().line()));
    Map<String, Deque<Step>> waitingByInput = new LinkedHashMap<>();
    for (Step step : announced) {
      waitingByInput
          .computeIfAbsent(step.location().input(), input -> new ArrayDeque<>())
          .add(step);
    }
    List<Step> ordered = new ArrayList<>();
    for (int i = 0; i < performed.size(); i++) {
      Location place = performed.get(i).location();
      Deque<Step> waiting = waitingByInput.getOrDefault(place.input(), new ArrayDeque<>());
      moveBefore(place.line(), waiting, ordered);
      ordered.add(performed.get(i));
      if (i + 1 < performed.size()
          && !performed.get(i + 1).location().input().equals(place.input())) {
        moveBefore(Long.MAX_VALUE, waiting, ordered);
      }
    }
    waitingByInput.values().forEach(ordered::addAll);
    return ordered;
  }

  private static void moveBefore(long line, Deque<Step> waiting, List<Step> ordered) {
    while (!waiting.isEmpty() && waiting.getFirst().location().line() < line) {
      ordered.add(waiting.removeFirst());
    }
  }
}
