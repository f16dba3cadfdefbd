package org.safeshar.shell;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntSupplier;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.TracedText;
import org.safeshar.journal.Journal;
import org.safeshar.machine.Machine;
import org.safeshar.machine.Overlap;
import org.safeshar.model.Location;
import org.safeshar.outline.Program;
import org.safeshar.outline.Statement;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;
import org.safeshar.workspace.MemberWriter;

/**
 * The scripts that one run on the machine goes through: its own, and those of the payload. Each
 * gives its name to the places of its commands, and of the functions that it defines.
 */
final class Scripts {
  private static final int MOST_FUNCTIONS = 4096;
  private static final int MOST_CALLS_OF_ITSELF = 2;

  private static final class Function {
    final Clause.Definition definition;
    final String input;
    boolean called;

    Function(Clause.Definition definition, String input) {
      this.definition = definition;
      this.input = input;
    }
  }

  private final IdentityHashMap<Clause, Function> byBody = new IdentityHashMap<>();
  private final List<Function> functions = new ArrayList<>();
  private final List<Bytes> running = new ArrayList<>();
  private String input = "";
  private long firstLine;

  /** Runs the job's own script. */
  int runMain(Interpreter shell, Program program, IntSupplier work) {
    input = shell.state.journal().here().input();
    firstLine = program.firstLine();
    running.add(program.source());
    shell.state.questions.mayComeFrom(input, () -> commandsOf(program));
    return thenUncalled(shell, work);
  }

  private static List<Clause> commandsOf(Program program) {
    List<Clause> commands = new ArrayList<>();
    for (Statement statement : program) {
      if (statement instanceof Statement.Run run) {
        commands.add(run.clause());
      }
    }
    return commands;
  }

  /** Whether the job's script is plainly one, so that every word in it is meant as a command. */
  boolean startsWithShebang() {
    return !running.isEmpty() && running.get(0).startsWith("#!", 0);
  }

  /**
   * Runs a file on the machine, in the current shell.
   *
   * @param ownShell whether that was started for it. Otherwise it is a library, and the functions
   *     that nothing calls are no part of what its user does
   */
  int runFile(Interpreter shell, Machine machine, Content script, boolean ownShell) {
    ShellState state = shell.state;
    Bytes text = script.bytes();
    int calls = 0;
    for (Bytes outer : running) {
      calls +=
          outer == text
                  || (outer.length() == text.length() && Overlap.same(outer, text, state.budget()))
              ? 1
              : 0;
    }
    // A script that starts itself again, as through sudo, has nothing new to show.
    if (calls > (state.rehearsals.reason() == null ? MOST_CALLS_OF_ITSELF : 0)) {
      return 0;
    }
    String member = script.member();
    running.add(text);
    try {
      if (member == null) {
        IntSupplier work =
            () ->
                text == running.get(0)
                    ? within(shell, input, () -> shell.evaluator.evaluateAsInput(text, firstLine))
                    : shell.evaluator.evaluateText(text);
        return ownShell ? thenUncalled(shell, work) : work.getAsInt();
      }
      String name =
          input + "(" + Latin1.decode(String.join("/", MemberWriter.components(member))) + ")";
      Dialect dialect = state.environment.dialect;
      IntSupplier work =
          () -> {
            state.questions.mayComeFrom(
                state.journal().here().input(), () -> parse(text, dialect, state.budget()));
            return shell.evaluator.evaluateAsInput(text, 1);
          };
      return machine.followSetup(
          () -> within(shell, name, () -> ownShell ? thenUncalled(shell, work) : work.getAsInt()));
    } finally {
      running.remove(running.size() - 1);
    }
  }

  private static List<Clause> parse(Bytes text, Dialect dialect, Budget budget) {
    StatementParser parser = new StatementParser(text, 1, budget, dialect);
    List<Clause> commands = new ArrayList<>();
    try {
      for (Clause clause = parser.next(); clause != null; clause = parser.next()) {
        budget.hold(parser.weight());
        commands.add(clause);
      }
      return commands;
    } catch (SyntaxException endsTheScript) {
      return commands;
    }
  }

  private static int within(Interpreter shell, String name, IntSupplier work) {
    Journal journal = shell.state.journal();
    Location before = journal.here();
    journal.enter(name);
    try {
      return work.getAsInt();
    } finally {
      journal.enter(before.input());
      journal.moveTo(before.line());
    }
  }

  void defined(Clause.Definition definition, Journal journal) {
    if (functions.size() < MOST_FUNCTIONS && !byBody.containsKey(definition.body())) {
      Function function = new Function(definition, journal.here().input());
      byBody.put(definition.body(), function);
      functions.add(function);
    }
  }

  /** Runs a function's body, at its place in the script that defined it. */
  int call(Interpreter shell, Clause body) {
    Function function = byBody.get(body);
    if (function == null) {
      return shell.run(body);
    }
    function.called = true;
    return function.input.equals(shell.state.journal().here().input())
        ? shell.run(body)
        : within(shell, function.input, () -> shell.run(body));
  }

  /** Runs a whole script, and then rehearses its functions that nothing has called. */
  private int thenUncalled(Interpreter shell, IntSupplier work) {
    int first = functions.size();
    int status;
    try {
      status = work.getAsInt();
    } catch (Jump | ShellError leaving) {
      rehearseUncalled(shell, first);
      throw leaving;
    }
    rehearseUncalled(shell, first);
    return status;
  }

  /** The last are tried first, since they call the earlier ones with real arguments. */
  private void rehearseUncalled(Interpreter shell, int first) {
    TracedText unknown = new TracedText("", List.of(Measurement.PROGRAM_OUTPUT));
    String script = shell.state.journal().here().input();
    for (int i = functions.size() - 1; i >= first; i--) {
      Function function = functions.get(i);
      if (!function.called && function.input.equals(script)) {
        Clause.Definition definition = function.definition;
        List<TracedText> call =
            List.of(TracedText.of(definition.name()), unknown, unknown, unknown);
        shell.state.rehearsals.play(
            shell,
            Rehearsals.Reason.GUESS,
            trial -> {
              trial.state.functions.put(definition.name(), definition.body(), 0);
              trial.simpleCommands().invoke(call, true);
            });
      }
    }
  }
}
