package org.safeshar.shell;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.commands.Commands;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.outline.Vocabulary;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;

/** Finds what a command's name stands for, and refuses everything else. */
final class CommandSearch {
  static final int NOT_FOUND = 127;

  private static final int MOST_REMEMBERED = 1000;

  private final ShellState state;
  private final Set<String> reported = new HashSet<>();
  private final Set<String> everDefined = new HashSet<>();
  private final Map<String, Location> named = new LinkedHashMap<>();

  CommandSearch(ShellState state) {
    this.state = state;
  }

  /** Whether a name is a function, a built-in or a utility. */
  boolean knows(String name) {
    return state.functions.get(name) != null || isProvided(name);
  }

  static boolean isProvided(String name) {
    String plain = Vocabulary.withoutSystemFolder(name);
    return Builtins.named(plain) != null || Commands.named(plain) != null;
  }

  /** Reports a name that stands for nothing, as a refused program or as prose. */
  int refuse(String name) {
    remember(reported, name);
    if (Vocabulary.couldNameProgram(name)) {
      String message = "refused to run " + Latin1.quote(name) + ": it is not a built-in command";
      state.journal().report(FindingCode.PROGRAM_REFUSED, message);
    } else {
      String message = "skipped text that is not a command: " + Latin1.quote(name);
      state.journal().report(FindingCode.PROSE_SKIPPED, message);
    }
    state.complain(name.substring(0, Math.min(name.length(), 200)) + ": not found");
    return NOT_FOUND;
  }

  private static void remember(Set<String> names, String name) {
    if (names.size() < MOST_REMEMBERED && name.length() < 256) {
      names.add(name);
    }
  }

  /** Notes the programs that a clause names, whether or not it reaches them. */
  void survey(Clause clause) {
    for (Clause inner : Clauses.all(clause)) {
      if (inner instanceof Clause.Definition definition) {
        remember(everDefined, definition.name());
      } else if (inner instanceof Clause.Simple simple) {
        String name = programOf(simple);
        if (name != null
            && named.size() < MOST_REMEMBERED
            && name.length() < 256
            && !knows(name)
            && Vocabulary.couldNameProgram(name)) {
          named.putIfAbsent(name, new Location(state.journal().here().input(), simple.line()));
        }
      }
    }
  }

  private static @Nullable String programOf(Clause.Simple command) {
    String name = command.name();
    return "exec".equals(name) && command.words().size() > 1
        ? command.words().get(1).literal()
        : name;
  }

  /** Warns of each program that was named and never tried. */
  void warnOfUntried() {
    for (Map.Entry<String, Location> entry : named.entrySet()) {
      if (!reported.contains(entry.getKey()) && !everDefined.contains(entry.getKey())) {
        String message =
            "names the program " + Latin1.quote(entry.getKey()) + " in a branch that was not taken";
        state.journal().report(FindingCode.PROGRAM_NAMED, entry.getValue(), null, message);
      }
    }
  }
}
