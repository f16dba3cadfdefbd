package org.safeshar.cli.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.safeshar.cli.frame.Colour;
import org.safeshar.cli.frame.Printer;
import org.safeshar.cli.job.Wording;
import org.safeshar.model.Action;
import org.safeshar.model.Inspection;
import org.safeshar.model.Kind;
import org.safeshar.model.Location;
import org.safeshar.model.Region;

/** Shows a person what a script would do, with what is only possible set apart. */
final class ActionList {
  private static final int MOST_OF_A_COMMAND = 4;
  private static final int LONGEST_SHOWN = 200;
  private static final int WIDEST_PLACE = 24;
  private static final int MOST_PROGRAMS_NAMED = 6;

  private final String input;
  private final boolean verbose;
  private final Printer out;
  private int width;

  private ActionList(String input, boolean verbose, Printer out) {
    this.input = input;
    this.verbose = verbose;
    this.out = out;
  }

  /** Prints a job's actions. Unless verbose, it folds what is routine. */
  static void print(Inspection inspection, boolean verbose, Printer out) {
    String input =
        Stream.concat(
                inspection.regions().stream().map(Region::location),
                inspection.actions().stream().map(Action::location))
            .map(Location::input)
            .findFirst()
            .orElse("");
    ActionList list = new ActionList(input, verbose, out);
    List<Action> taken = new ArrayList<>();
    List<Action> possible = new ArrayList<>();
    List<Action> routine = new ArrayList<>();
    Set<String> shown = new HashSet<>();
    for (Action action : inspection.actions()) {
      list.width = Math.min(WIDEST_PLACE, Math.max(list.width, list.placeOf(action).length()));
      if (action.taken()) {
        (action.routine() && !verbose ? routine : taken).add(action);
        shown.add(action.toString());
      }
    }
    for (Action action : inspection.actions()) {
      if (!action.taken() && (verbose || shown.add(action.toString()))) {
        (action.routine() && !verbose ? routine : possible).add(action);
      }
    }
    boolean installer = inspection.report().kind().orElse(null) == Kind.INSTALLER;
    out.result(
        taken.isEmpty() && !installer
            ? (possible.isEmpty()
                    ? "It would do"
                    : "On the make-believe machine, with no arguments, it does")
                + " nothing outside its own folder and /tmp."
            : "It would:");
    if (installer) {
      out.result("  unpack itself" + folded(routine));
    }
    list.print(taken, false);
    if (!possible.isEmpty()) {
      out.result("On another machine, or with other options or answers, it might:");
      list.print(possible, true);
    }
    out.result("safeshar cannot see into programs, and this list proves no safety.");
  }

  private static String folded(List<Action> routine) {
    Set<String> programs = new LinkedHashSet<>();
    for (Action action : routine) {
      if (action.verb() == Action.Verb.RUN) {
        String path = action.words().get(0);
        programs.add(path.substring(path.lastIndexOf('/') + 1));
      }
    }
    List<String> named =
        new ArrayList<>(programs).subList(0, Math.min(programs.size(), MOST_PROGRAMS_NAMED));
    String names = String.join(", ", named) + (programs.size() > named.size() ? ", ..." : "");
    return routine.isEmpty()
        ? ""
        : " (-v shows "
            + Wording.count(routine.size(), "more action")
            + (named.isEmpty() ? "" : ": " + names)
            + ")";
  }

  private void print(List<Action> actions, boolean possible) {
    for (int i = 0; i < actions.size(); ) {
      int end = i + 1;
      while (end < actions.size() && isOfOneCommand(actions.get(i), actions.get(end))) {
        end++;
      }
      int count = verbose || end - i <= MOST_OF_A_COMMAND ? end - i : MOST_OF_A_COMMAND - 1;
      for (Action action : actions.subList(i, i + count)) {
        String text = action.toString();
        boolean cut = !verbose && text.length() > LONGEST_SHOWN;
        line(
            placeOf(action),
            cut ? text.substring(0, LONGEST_SHOWN) + "... (-v shows all)" : text,
            possible);
      }
      if (i + count < end) {
        line(
            "",
            actions.get(i).verb().label() + " " + (end - i - count) + " more (-v shows them)",
            possible);
      }
      i = end;
    }
  }

  private static boolean isOfOneCommand(Action one, Action other) {
    return one.verb() == other.verb()
        && one.verb() != Action.Verb.RUN
        && one.location().equals(other.location());
  }

  private void line(String place, String text, boolean possible) {
    String line = "  " + Wording.padLeft(place, width) + "  " + text;
    if (possible) {
      out.result(Colour.YELLOW, line, "");
    } else {
      out.result(line);
    }
  }

  /** The input is named above, so a place in it is a line, and one in a member names that. */
  private String placeOf(Action action) {
    String name = action.location().input();
    long line = action.location().line();
    if (name.equals(input)) {
      return Long.toString(line);
    }
    boolean member = name.startsWith(input + "(") && name.endsWith(")");
    return (member ? name.substring(input.length() + 1, name.length() - 1) : name) + ":" + line;
  }
}
