package org.safeshar.mail;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.model.Action;

/** Sums up actions in a form that a filter's rule can match, and that a sender can't bend. */
final class ActionSummary {
  private static final int MOST_PROGRAMS = 6;
  private static final int LONGEST_NAME = 24;

  private ActionSummary() {}

  /** Returns a text such as {@code run=2 write=1 change=0 delete=0 read=0 ask=0; curl, sh}. */
  static String of(List<Action> actions) {
    Map<Action.Verb, Integer> counts = new EnumMap<>(Action.Verb.class);
    Set<String> seen = new HashSet<>();
    Set<String> programs = new LinkedHashSet<>();
    for (boolean taken : List.of(true, false)) {
      for (Action action : actions) {
        if (action.taken() == taken && seen.add(action.toString())) {
          counts.merge(action.verb(), 1, Integer::sum);
        }
        if (action.taken() == taken && action.verb() == Action.Verb.RUN && !action.routine()) {
          programs.add(nameOf(action.words().get(0)));
        }
      }
    }
    List<String> byVerb = new ArrayList<>();
    for (Action.Verb verb : Action.Verb.values()) {
      byVerb.add(verb.label() + "=" + counts.getOrDefault(verb, 0));
    }
    List<String> named = new ArrayList<>(programs.stream().limit(MOST_PROGRAMS).toList());
    if (programs.size() > named.size()) {
      named.add("...");
    }
    return String.join(" ", byVerb) + (named.isEmpty() ? "" : "; " + String.join(", ", named));
  }

  private static String nameOf(String program) {
    String name = program.substring(program.lastIndexOf('/') + 1);
    String start = name.substring(0, Math.min(name.length(), LONGEST_NAME));
    return start.isEmpty() ? "_" : start.replaceAll("[^\\w.+-]", "_");
  }
}
