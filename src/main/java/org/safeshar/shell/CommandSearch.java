package org.safeshar.shell;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.TracedText;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.outline.Vocabulary;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.workspace.Node;

/** Finds what a command's name stands for, and refuses everything else. */
final class CommandSearch {
  static final int NOT_FOUND = 127;

  private static final int MOST_REMEMBERED = 1000;

  private final ShellState state;
  private final Set<String> reported;
  private final Set<String> everDefined;
  private final Map<String, Location> named;
  private Clause.@Nullable Simple current;
  private boolean anyCommandRan;
  private @Nullable Finding proseAfterCommand;

  /** A rehearsal's search adds the programs that it meets to those that the outer one names. */
  CommandSearch(ShellState state, @Nullable CommandSearch outer) {
    this.state = state;
    this.reported = outer == null ? new HashSet<>() : outer.reported;
    this.everDefined = outer == null ? new HashSet<>() : outer.everDefined;
    this.named = outer == null ? new LinkedHashMap<>() : outer.named;
  }

  /** Whether a name is a function, a built-in or a utility. */
  boolean knows(String name) {
    return state.functions.get(name) != null || isProvided(name, state);
  }

  static boolean isProvided(String name, ShellState state) {
    String plain = Vocabulary.withoutSystemFolder(name);
    return Builtins.named(plain, state) != null || state.utility(plain) != null;
  }

  boolean isProse(String name) {
    return !Vocabulary.couldNameProgram(name) && !knows(name) && !findsOwnFile(name);
  }

  /** Whether sh would start a file of the archive's own for a name, by its path or by PATH. */
  boolean findsOwnFile(String name) {
    if (name.indexOf('/') >= 0) {
      return state.files().find(name, true) instanceof Node.File;
    }
    return findsOwnFile(name, state.variables.get("PATH", ""));
  }

  private boolean findsOwnFile(String name, String folders) {
    if (folders.equals(Shell.PATH) || folders.equals(Shell.ROOTS_PATH) || isPartOfSh(name)) {
      return false;
    }
    for (String path : SearchPath.candidates(folders, name, state)) {
      if (path.equals("/bin/" + name) && isProvided(name, state)) {
        return false;
      }
      if (state.files().find(path, true) instanceof Node.File file && (file.mode() & 0111) != 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPartOfSh(String name) {
    return switch (name) {
      case "[", "echo", "false", "printf", "test", "true" -> true;
      default -> false;
    };
  }

  void starting(Clause.Simple command) {
    current = command;
  }

  /** Prose above and below a script is usual. Between its commands, it is a sign of damage. */
  void ranCommand(String name) {
    Finding prose = proseAfterCommand;
    if (prose != null) {
      state.journal().report(prose.code(), prose.location(), null, prose.message());
    }
    proseAfterCommand = null;
    anyCommandRan |= !name.equals(":");
    for (OtherValues.Value path : state.branches.otherValues.ofVariable("PATH")) {
      if (Builtins.named(name, state) == null && findsOwnFile(name, path.text)) {
        name("./" + name, state.journal().here());
      }
    }
    for (String loader : List.of("LD_PRELOAD", "LD_AUDIT")) {
      if (!state.variables.get(loader, "").isEmpty()) {
        state
            .journal()
            .report(
                FindingCode.PROGRAM_REFUSED, "refused to load the code that " + loader + " names");
      }
    }
  }

  /** Fails a call that nothing built in answers. */
  int refuse(List<TracedText> fields) {
    report(fields);
    String name = fields.get(0).value();
    state.complain(name.substring(0, Math.min(name.length(), 200)) + ": not found");
    return NOT_FOUND;
  }

  /** Reports such a call, as a refused program or as prose. */
  void report(List<TracedText> fields) {
    String name = fields.get(0).value();
    boolean ownFile = findsOwnFile(name);
    boolean program = ownFile || Vocabulary.couldNameProgram(name);
    Rehearsals.Reason rehearsal = state.rehearsals.reason();
    if (rehearsal == null && program) {
      remember(reported, name);
      String why =
          ownFile && name.indexOf('/') < 0
              ? "PATH leads to a file of the archive's own"
              : "it is not a built-in command";
      state
          .journal()
          .report(FindingCode.PROGRAM_REFUSED, "refused to run " + Latin1.quote(name) + ": " + why);
    } else if (rehearsal == null) {
      skipProse(name);
    } else if (ownFile || (program && !Effects.isHarmless(valuesOf(fields)))) {
      wouldStart(name, rehearsal, ownFile);
    }
  }

  /** Notes that a name has turned out to be a script, which is interpreted. */
  void followed(String name) {
    remember(everDefined, name);
  }

  private static List<String> valuesOf(List<TracedText> fields) {
    List<String> values = new ArrayList<>();
    fields.forEach(field -> values.add(field.value()));
    return values;
  }

  private void skipProse(String name) {
    String message = "skipped text that is not a command: " + Latin1.quote(name);
    state.journal().report(FindingCode.PROSE_SKIPPED, message);
    if (anyCommandRan && proseAfterCommand == null) {
      String between = Latin1.quote(name) + " stands between the script's commands, and is none";
      proseAfterCommand =
          new Finding(FindingCode.SYNTAX_SKIPPED, state.journal().here(), null, between);
    }
  }

  // Most lines of prose start with a word that could name a program.
  private void wouldStart(String name, Rehearsals.Reason why, boolean ownFile) {
    if (why == Rehearsals.Reason.BRANCH || why == Rehearsals.Reason.GUESS) {
      name(name, state.journal().here());
    } else if (ownFile || (current != null && Vocabulary.isMeantAsCommand(current))) {
      state.rehearsals.warn(
          why, state.journal().here(), null, "it would start " + Latin1.quote(name));
    }
  }

  private void name(String program, Location place) {
    if (named.size() < MOST_REMEMBERED) {
      named.putIfAbsent(program.substring(0, Math.min(program.length(), 256)), place);
    }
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
        if (name != null && !knows(name) && Vocabulary.couldNameProgram(name)) {
          name(name, new Location(state.journal().here().input(), simple.line()));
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
