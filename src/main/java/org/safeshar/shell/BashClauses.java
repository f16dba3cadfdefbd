package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Source;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;

/** Runs the compound commands that only bash has. */
record BashClauses(ShellState state, Interpreter interpreter) {
  private static final int STEPS_PER_CHOICE = 40;

  int run(Clause clause) {
    if (clause instanceof Clause.Conditional test) {
      start(test, test.line());
      return new Conditions(state, interpreter.expander).run(test.condition());
    } else if (clause instanceof Clause.Arithmetic command) {
      start(command, command.line());
      TracedText value = evaluate(command.expression());
      return value == null || value.value().equals("0") ? 1 : 0;
    } else if (clause instanceof Clause.Timed timed) {
      return time(timed);
    } else if (clause instanceof Clause.Coprocess coprocess) {
      interpreter.moveTo(coprocess.line());
      state.branches.pass(interpreter, coprocess.body());
      throw state.unsupported("coproc");
    }
    state.environment.loops++;
    try {
      return clause instanceof Clause.Select menu
          ? select(menu)
          : count((Clause.ArithmeticFor) clause);
    } finally {
      state.environment.loops--;
    }
  }

  private void start(Clause clause, long line) {
    interpreter.moveTo(line);
    state.observer().commandStarts();
    state.branches.tryOtherwise(interpreter, clause);
  }

  /** Returns null after an error in the expression, which only fails the command. */
  private @Nullable TracedText evaluate(List<Word.Part> expression) {
    long mark = state.scratch.mark();
    try {
      return interpreter.expander.arithmetic(expression);
    } catch (ShellError error) {
      if (!error.abandonsCommand()) {
        throw error;
      }
      state.complain(error);
      return null;
    } finally {
      state.scratch.releaseTo(mark);
    }
  }

  private int count(Clause.ArithmeticFor loop) {
    interpreter.moveTo(loop.line());
    String written = new Word(loop.condition()).literal();
    boolean endless = written != null && written.isBlank();
    int status = 0;
    Steering.Rounds rounds = interpreter.steering.rounds(endless);
    for (long round = 0; rounds.next(); round++) {
      if (evaluate(round == 0 ? loop.start() : loop.step()) == null) {
        return 1;
      }
      int answer = endless ? 1 : state.observer().inLoopCondition(() -> truth(loop.condition()));
      if (answer <= 0) {
        if (round == 0) {
          state.branches.pass(interpreter, loop.body());
        }
        return answer < 0 ? 1 : status;
      }
      try {
        status = interpreter.run(loop.body());
      } catch (Jump jump) {
        status = 0;
        if (interpreter.endsLoop(jump)) {
          break;
        }
      }
      interpreter.moveTo(loop.line());
    }
    return status;
  }

  /** Returns 1 for true, 0 for false and -1 after an error. */
  private int truth(List<Word.Part> expression) {
    TracedText value = evaluate(expression);
    return value == null ? -1 : value.value().equals("0") ? 0 : 1;
  }

  private int select(Clause.Select menu) {
    interpreter.moveTo(menu.line());
    if (!new Loops(state, interpreter).isLoopVariable(menu.name())) {
      return 1;
    }
    List<TracedText> choices = interpreter.expander.fields(menu.words());
    state.branches.pass(interpreter, menu.body());
    int status = 0;
    Steering.Rounds rounds = interpreter.steering.rounds(true);
    while (!choices.isEmpty() && rounds.next()) {
      if (!ask(choices)) {
        return 1;
      }
      int number = Spelling.smallNumber(state.variables.get("REPLY", "").strip());
      boolean listed = number > 0 && number <= choices.size();
      state.assign(menu.name(), listed ? choices.get(number - 1) : TracedText.EMPTY);
      try {
        status = interpreter.run(menu.body());
      } catch (Jump jump) {
        status = 0;
        if (interpreter.endsLoop(jump)) {
          break;
        }
      }
    }
    return status;
  }

  /** Shows the menu until a line that is not empty comes, and returns false at the input's end. */
  private boolean ask(List<TracedText> choices) {
    do {
      for (int i = 0; i < choices.size(); i++) {
        state.budget().step(STEPS_PER_CHOICE);
        state.printError(Bytes.ofLatin1((i + 1) + ") " + choices.get(i).value() + "\n"));
      }
      TracedText prompt = TracedText.of(state.variables.get("PS3", "#? "));
      List<TracedText> read = List.of(TracedText.of("read"), TracedText.of("-p"), prompt);
      Source typed = state.environment.descriptors.source(0);
      Source answer = state.questions.answer(state, typed, prompt.value(), Questions.MENU);
      if (answer != typed) {
        state.assign("REPLY", TracedText.of(answer.peek().bytes().toLatin1().strip()));
      } else if (interpreter.simpleCommands().invoke(read, false) != 0) {
        interpreter.simpleCommands().invoke(List.of(TracedText.of("echo")), false);
        return false;
      }
    } while (state.variables.get("REPLY", "").isEmpty());
    return true;
  }

  /** The clock stands still. */
  private int time(Clause.Timed timed) {
    int status = interpreter.run(timed.body());
    state.printError(
        Bytes.ofLatin1(
            timed.portable()
                ? "real 0.00\nuser 0.00\nsys 0.00\n"
                : "\nreal\t0m0.000s\nuser\t0m0.000s\nsys\t0m0.000s\n"));
    return status;
  }
}
