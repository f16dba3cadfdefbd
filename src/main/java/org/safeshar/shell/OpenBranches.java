package org.safeshar.shell;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.ContentBuffer;
import org.safeshar.checks.Sink;
import org.safeshar.checks.TracedText;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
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
  private static final int LONGEST_OUTPUT = 1024;
  private static final int HEAVIEST_ARRAY = 6000;

  final OtherValues otherValues = new OtherValues();

  private final ShellState real;
  private final IdentityHashMap<Clause, Integer> tries = new IdentityHashMap<>();
  private int takenBranches;
  private boolean substituting;
  private @Nullable Clause expanding;
  private @Nullable Clause replaced;
  private String replacement = "";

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
      rememberVariable(name);
    }
  }

  /** Judges a branch that is passed over. */
  void pass(Interpreter shell, Clause branch) {
    if (expanding == null && Effects.onlyPrints(branch, shell.state)) {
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

  /** Judges the action of a trap on a signal. None arrives here, but on a host some do. */
  void passTrap(Interpreter shell, String action) {
    rehearse(shell, trial -> trial.evaluator.evaluate(action));
  }

  /** Runs a command substitution, whose other branches would print other values. */
  int substitution(Clause body, Sink output, IntSupplier work) {
    if (body == replaced) {
      output.write(Content.of(Bytes.ofLatin1(replacement)));
      return 0;
    }
    Clause outer = expanding;
    expanding = body;
    try {
      return work.getAsInt();
    } finally {
      expanding = outer;
    }
  }

  /** Judges a command as it would run with the other values of its variables, or from above. */
  void tryOtherwise(Interpreter shell, Clause command) {
    if (substituting) {
      return;
    }
    List<Word.Part> parts = Clauses.parts(command);
    for (Word.Part part : parts) {
      if (part instanceof Word.Parameter variable) {
        tryVariable(shell, command, variable, parts);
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

  private void tryVariable(
      Interpreter shell, Clause command, Word.Parameter variable, List<Word.Part> parts) {
    for (Word.Part inner : variable.operand()) {
      if (inner instanceof Word.Substitution substitution) {
        pass(shell, substitution.body());
      }
    }
    String name = variable.name();
    boolean argument = name.equals("@") || name.equals("*") || Ascii.isNumber(name);
    if (!argument && real.variables.get(name) == null && Spelling.isName(name)) {
      boolean asksIfSet = variable.operation() == Word.Operation.ALTERNATIVE;
      otherValues.addToVariable(name, asksIfSet ? "set" : OtherValues.usualValueOf(name));
    }
    for (OtherValues.Value other :
        otherValues.ofVariable(argument ? OtherValues.ARGUMENTS : name)) {
      if (isWorthATry(other, command, parts)) {
        TracedText value = TracedText.of(other.text);
        substitute(
            shell,
            command,
            state -> {
              if (other.setter != null) {
                other.setter.accept(state);
              } else if (argument) {
                state.setArguments(Collections.nCopies(9, value));
              } else {
                state.variables.set(name, value, false);
              }
            });
      }
    }
  }

  /** Judges a command that has just run, as it would with other output from its substitutions. */
  void tryOtherOutputs(Interpreter shell, Clause.Simple command) {
    if (substituting || !otherValues.anyOfSubstitutions()) {
      return;
    }
    List<Word.Part> parts = Clauses.parts(command);
    for (Word.Part part : parts) {
      Clause body = part instanceof Word.Substitution substitution ? substitution.body() : null;
      for (OtherValues.Value other :
          body == null ? List.<OtherValues.Value>of() : otherValues.ofSubstitution(body)) {
        if (isWorthATry(other, command, parts)) {
          replacement = other.text;
          substitute(shell, command, state -> replaced = body);
        }
      }
    }
  }

  private static boolean isWorthATry(
      OtherValues.Value other, Clause command, List<Word.Part> parts) {
    boolean matters = Effects.leadsOut(other.text) || !Effects.isUtility(command);
    return Effects.spellsWayOut(parts) || (matters && other.tries++ < TRIES_OF_A_VALUE);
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
      replaced = null;
    }
  }

  private void rehearse(Interpreter shell, Consumer<Interpreter> work) {
    ExecutionEnvironment before = shell.state.environment;
    real.rehearsals.play(
        shell,
        substituting ? Rehearsals.Reason.GUESS : Rehearsals.Reason.BRANCH,
        trial -> {
          ExecutionEnvironment after = trial.state.environment;
          ContentBuffer output = new ContentBuffer(real.budget());
          Descriptors.Channel shown = before.descriptors.get(1);
          // On a machine, what the branch prints may be the prompt of its question.
          boolean prints =
              real.machine != null && shown != null && shown.sink() instanceof Terminal;
          after.descriptors = prints ? after.descriptors : after.descriptors.writing(1, output);
          work.accept(trial);
          rememberValues(output.content().bytes());
          if (!substituting) {
            int higher = before.files.depth() - after.files.depth();
            before.levelsInDoubt = Math.max(before.levelsInDoubt, higher);
            if (after.argumentsWeight > 0) {
              rememberArguments(after.arguments);
            }
          }
        });
  }

  private void rememberArguments(List<TracedText> arguments) {
    List<TracedText> first =
        List.copyOf(arguments.subList(0, Math.min(arguments.size(), OtherValues.MOST_WORDS + 1)));
    if (real.machine == null
        || !otherValues.addList(OtherValues.ARGUMENTS, first, state -> state.setArguments(first))) {
      for (TracedText argument : first.subList(0, Math.min(first.size(), 9))) {
        otherValues.addToVariable(OtherValues.ARGUMENTS, argument.value());
      }
    }
  }

  /** A short array is tried as it is, and of a long one a few elements are. */
  private void rememberVariable(String name) {
    Variable variable = real.variables.describe(name);
    ShellArray array = variable.array();
    if (array != null && array.weight() < HEAVIEST_ARRAY) {
      List<TracedText> words =
          array.elements(real.budget()).stream().map(ShellArray.Element::value).toList();
      if (otherValues.addList(name, words, state -> state.variables.define(name, variable))) {
        return;
      }
    }
    for (String value : real.variables.someValues(name)) {
      otherValues.addToVariable(name, value);
    }
  }

  private void rememberValues(Bytes output) {
    for (String name : real.variables.changedNames()) {
      rememberVariable(name);
    }
    if (expanding != null && output.length() < LONGEST_OUTPUT) {
      otherValues.addToSubstitution(expanding, output.toLatin1().strip());
    }
  }
}
