package org.safeshar.shell;

import java.util.List;
import java.util.function.IntSupplier;
import org.safeshar.checks.TracedText;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Spelling;

/** Runs {@code for}, {@code while} and {@code until} (XCU 2.9.4). */
record Loops(ShellState state, Interpreter shell) {
  /** Bash finds a bad name only when it reaches the loop. */
  boolean isLoopVariable(String name) {
    if (!Spelling.isName(name)) {
      state.complain(new ShellError("`" + name + "': not a valid identifier"));
    }
    return Spelling.isName(name);
  }

  int forEach(Clause.For loop) {
    shell.moveTo(loop.line());
    if (!isLoopVariable(loop.name())) {
      return 1;
    }
    int status = 0;
    state.branches.tryOtherwise(shell, loop);
    List<TracedText> values = shell.expander.fields(loop.words());
    if (values.isEmpty()) {
      state.branches.pass(shell, loop.body());
    }
    for (TracedText value : values) {
      Variable variable = state.variables.describe(loop.name());
      if (variable.has('n')) {
        state.variables.define(loop.name(), variable.holding(value));
      } else {
        state.assign(loop.name(), value);
      }
      try {
        status = shell.run(loop.body());
      } catch (Jump jump) {
        status = 0;
        if (shell.endsLoop(jump)) {
          break;
        }
      }
    }
    return status;
  }

  int repeat(Clause.Loop loop) {
    int status = 0;
    IntSupplier condition = () -> shell.test(loop.condition());
    Steering.Rounds rounds =
        shell.steering.rounds(state.machine != null && Steering.isConstant(loop.condition()));
    for (long round = 0; rounds.next(); round++) {
      try {
        boolean holds = state.observer().inLoopCondition(condition) == 0;
        rounds.tested();
        if (holds == loop.until()) {
          if (round == 0) {
            state.branches.pass(shell, loop.body());
          }
          return status;
        }
        status = shell.run(loop.body());
      } catch (Jump jump) {
        status = 0;
        if (shell.endsLoop(jump)) {
          return status;
        }
      }
    }
    return status;
  }
}
