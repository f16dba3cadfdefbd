package org.safeshar.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.safeshar.checks.TracedText;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;

/**
 * Follows the paths that a script did not take. On a real host an outside file, the date or a
 * variable may answer otherwise, so no branch counts as closed. Each is rehearsed, and the values
 * that it would leave in variables are tried in the commands that use them later.
 */
final class OpenBranches {
  // Functions and loops bring a branch up again for every file.
  private static final int TRIES_OF_A_BRANCH = 8;
  private static final int TRIES_OF_A_VALUE = 3;
  private static final int MOST_REMEMBERED = 4096;
  private static final int MOST_VALUES = 4;
  private static final int LONGEST_VALUE = 1024;

  private static final class OtherValue {
    final String text;
    int tries;

    OtherValue(String text) {
      this.text = text;
    }
  }

  private final ShellState real;
  private final Map<Clause, Integer> tries = new IdentityHashMap<>();
  private final Map<String, List<OtherValue>> otherValues = new HashMap<>();
  private int takenBranches;
  private boolean substituting;

  OpenBranches(ShellState real) {
    this.real = real;
  }

  /** Runs a branch that was chosen. Had it not been, what it overwrites would have stayed. */
  int take(Interpreter shell, Clause branch) {
    int depth = shell.state.files().depth();
    takenBranches++;
    try {
      return shell.run(branch);
    } finally {
      takenBranches--;
      ExecutionEnvironment after = shell.state.environment;
      after.levelsInDoubt = Math.max(0, after.levelsInDoubt + after.files.depth() - depth);
    }
  }

  void overwriting(String name) {
    if (takenBranches > 0 && real.rehearsals.reason() == null) {
      remember(name, real.variables.get(name, ""));
    }
  }

  /** Judges a branch that is passed over. */
  void pass(Interpreter shell, Clause branch) {
    if (Effects.onlyPrints(branch, shell.state)) {
      return;
    }
    int tried = tries.getOrDefault(branch, 0);
    if (tried < TRIES_OF_A_BRANCH || Effects.anyLeadsOut(shell.state.environment.arguments)) {
      if (tries.size() == MOST_REMEMBERED) {
        tries.clear();
      }
      tries.put(branch, tried + 1);
      rehearse(shell, trial -> trial.run(branch));
    }
  }

  /** Judges a command as it would run with the other values of its variables, or from above. */
  void tryOtherwise(Interpreter shell, Clause command, List<Word> words) {
    if (substituting) {
      return;
    }
    List<Word.Part> parts = Effects.partsOf(command, words);
    for (Word.Part part : parts) {
      if (part instanceof Word.Parameter variable) {
        for (OtherValue other : valuesOf(variable)) {
          boolean outward = Effects.spellsWayOut(parts);
          boolean matters = Effects.leadsOut(other.text) || !Effects.isUtility(command);
          if (outward || (matters && other.tries++ < TRIES_OF_A_VALUE)) {
            TracedText value = TracedText.of(other.text);
            substitute(shell, command, state -> state.variables.set(variable.name(), value, false));
          }
        }
      }
    }
    int levels = shell.state.environment.levelsInDoubt;
    if (levels > 0 && Effects.spellsWayOut(parts)) {
      substitute(
          shell,
          command,
          state -> {
            int up = Math.min(levels, state.files().depth());
            state.environment.files = state.files().enter("./" + "../".repeat(up));
            state.environment.logicalFolder = null;
          });
    }
  }

  private List<OtherValue> valuesOf(Word.Parameter variable) {
    String name = variable.name();
    if (real.variables.get(name) == null && Spelling.isName(name)) {
      boolean asksIfSet = variable.operation() == Word.Operation.ALTERNATIVE;
      remember(name, asksIfSet ? "set" : usualValueOf(name));
    }
    List<OtherValue> values = otherValues.get(name);
    return values == null ? List.of() : List.copyOf(values);
  }

  /** Returns what a login is likely to have in a variable that is unset here. */
  private static String usualValueOf(String name) {
    return switch (name) {
      case "SHELL", "BASH", "_" -> "/bin/bash";
      case "EDITOR", "VISUAL", "PAGER", "BROWSER" -> "vi";
      case "USER", "LOGNAME", "HOSTNAME", "TERM", "LANG" -> "name";
      case "OLDPWD", "MAIL", "SSH_AUTH_SOCK" -> "/home/other";
      default -> name.startsWith("XDG_") ? "/home/other" : "";
    };
  }

  private void substitute(Interpreter shell, Clause command, Consumer<ShellState> change) {
    substituting = true;
    try {
      rehearse(
          shell,
          trial -> {
            change.accept(trial.state);
            trial.run(command);
          });
    } finally {
      substituting = false;
    }
  }

  private void rehearse(Interpreter shell, Consumer<Interpreter> work) {
    ExecutionEnvironment environment = shell.state.environment;
    boolean movesCount = !substituting;
    real.rehearsals.play(
        shell,
        Rehearsals.Reason.BRANCH,
        trial -> {
          work.accept(trial);
          for (String name : real.variables.table.changedNames()) {
            remember(name, real.variables.get(name, ""));
          }
          int higher = environment.files.depth() - trial.state.files().depth();
          if (movesCount) {
            environment.levelsInDoubt = Math.max(environment.levelsInDoubt, higher);
          }
        });
  }

  private void remember(String name, String value) {
    if (value.length() > LONGEST_VALUE
        || otherValues.size() == MOST_REMEMBERED
        || !Effects.mayMatter(value)) {
      return;
    }
    List<OtherValue> values = otherValues.computeIfAbsent(name, unused -> new ArrayList<>(2));
    for (OtherValue known : values) {
      if (known.text.equals(value)) {
        return;
      }
    }
    if (values.size() == MOST_VALUES) {
      values.remove(Effects.leadsOut(values.get(0).text) ? 1 : 0);
    }
    values.add(new OtherValue(value));
  }
}
