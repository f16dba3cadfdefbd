package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;

/** Runs text as shell: for {@code eval}, traps, {@code .} and {@code sh}. */
final class Evaluator {
  private static final int LONGEST_CACHED = 256;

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

  int evaluate(String text) {
    List<Clause> known =
        text.length() > LONGEST_CACHED
            ? null
            : state.cache().get(Parsed.class, text, () -> parseAll(text)).clauses();
    if (known == null) {
      state.scratch.hold(text.length());
      return evaluate(Bytes.ofLatin1(text));
    }
    return nested(() -> known.isEmpty() ? 0 : interpreter.run(new Clause.Sequence(known)));
  }

  private Parsed parseAll(String text) {
    StatementParser parser = new StatementParser(Bytes.ofLatin1(text), 0, state.budget());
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

  /** Parses one command, runs it, and goes on, as sh does. */
  int evaluate(Bytes text) {
    StatementParser parser =
        new StatementParser(text, 0, state.budget(), state.environment.dialect);
    return nested(
        () -> {
          int status = 0;
          for (Clause clause = next(parser); clause != null; clause = next(parser)) {
            status = interpreter.runHolding(clause, parser.weight());
          }
          return status;
        });
  }

  private static @Nullable Clause next(StatementParser parser) {
    try {
      return parser.next();
    } catch (SyntaxException e) {
      throw new ShellError(e.getMessage());
    }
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
