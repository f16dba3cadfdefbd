package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.outline.Program;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;

/** Runs text as shell: for {@code eval}, traps, {@code .} and {@code sh}. */
final class Evaluator {
  private static final int LONGEST_CACHED = 256;
  private static final int NO_LINE = -1;

  /** The commands of a short text, or null if it has a syntax error somewhere. */
  private record Parsed(@Nullable List<Clause> clauses) {}

  private final ShellState state;
  private final Interpreter interpreter;
  private int nesting;

  Evaluator(ShellState state, Interpreter interpreter, boolean nested) {
    this.nesting = nested ? 1 : 0;
    this.state = state;
    this.interpreter = interpreter;
  }

  /** Whether the commands now running stand in the input, so that their lines mean something. */
  boolean inInput() {
    return nesting == 0;
  }

  /** Runs a text whose lines count on from that of the current command. */
  int evaluate(String text) {
    ExecutionEnvironment environment = state.environment;
    boolean bash = state.isBash();
    List<Clause> known =
        text.length() > LONGEST_CACHED || (bash && text.indexOf('\n') >= 0)
            ? null
            : state
                .cache()
                .get(Parsed.class, (bash ? "b" : "s") + text, () -> parseAll(text))
                .clauses();
    long line = environment.line;
    try {
      if (known == null) {
        state.scratch.hold(text.length());
        return evaluate(Bytes.ofLatin1(text), bash ? line + state.linesAbove : 0);
      }
      return nested(
          () -> known.isEmpty() ? 0 : interpreter.runStatement(new Clause.Sequence(known), 0));
    } finally {
      environment.line = line;
    }
  }

  private Parsed parseAll(String text) {
    StatementParser parser = parser(Bytes.ofLatin1(text), state.isBash() ? NO_LINE : 0);
    List<Clause> clauses = new ArrayList<>();
    try {
      for (Clause clause = parser.next(); clause != null; clause = parser.next()) {
        clauses.add(clause);
      }
      return new Parsed(clauses);
    } catch (SyntaxException e) {
      return new Parsed(null);
    }
  }

  /** Runs a text whose lines count from 1. */
  int evaluateFile(Content script, boolean ownShell) {
    return state.machine == null
        ? evaluateText(script.bytes())
        : state.scripts.runFile(interpreter, state.machine, script, ownShell);
  }

  int evaluateText(Bytes text) {
    return evaluate(text, state.isBash() ? state.linesAbove + 1 : 0);
  }

  /** Runs a text that has a name of its own, so that its commands are reported at their lines. */
  int evaluateAsInput(Bytes text, long firstLine) {
    int outerNesting = nesting;
    long outerLines = state.linesAbove;
    nesting = -1;
    state.linesAbove = firstLine - 1;
    try {
      return evaluate(text, firstLine);
    } finally {
      nesting = outerNesting;
      state.linesAbove = outerLines;
    }
  }

  /** Parses one command, runs it, and goes on, as sh does. */
  private int evaluate(Bytes text, long firstLine) {
    StatementParser parser = parser(text, firstLine);
    return nested(
        () -> {
          int status = 0;
          try {
            for (Clause clause = parser.next(); clause != null; clause = parser.next()) {
              status = runOrRehearseRest(clause, parser);
            }
          } catch (SyntaxException e) {
            if (state.machine != null && inInput()) {
              state.machine.givesUp(
                  state.journal().here(), "the script is not followed past a " + e.getMessage());
            }
            if (!state.isBash()) {
              throw new ShellError(e.getMessage());
            }
            state.complain(new ShellError(e.getMessage()));
            return ShellError.STATUS;
          }
          return status;
        });
  }

  private int runOrRehearseRest(Clause clause, StatementParser parser) {
    try {
      return interpreter.runStatement(clause, parser.weight());
    } catch (Jump | ShellError leaving) {
      if (state.machine != null && !Program.isExit(clause)) {
        state.rehearsals.play(
            interpreter, Rehearsals.Reason.BRANCH, trial -> rehearseRest(trial, parser));
      }
      throw leaving;
    }
  }

  private static void rehearseRest(Interpreter trial, StatementParser parser) {
    try {
      for (Clause clause = parser.next();
          clause != null;
          clause = Program.isExit(clause) ? null : parser.next()) {
        trial.runWhateverHappens(clause);
      }
    } catch (SyntaxException endsTheScript) {
      // No shell would get further either.
    }
  }

  private StatementParser parser(Bytes text, long firstLine) {
    return new StatementParser(text, firstLine, state.budget(), state.environment.dialect);
  }

  private int nested(IntSupplier work) {
    interpreter.descend();
    nesting++;
    try {
      return work.getAsInt();
    } finally {
      nesting--;
      interpreter.ascend();
    }
  }
}
