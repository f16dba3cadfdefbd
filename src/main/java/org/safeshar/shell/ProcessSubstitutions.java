package org.safeshar.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.safeshar.checks.ContentBuffer;
import org.safeshar.commands.Source;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Word;

/**
 * The process substitutions of one shell or subshell that are still open. The commands in {@code
 * <(...)} run at once. Those in {@code >(...)} run when nothing can write to them any more: after
 * the command that names them or, if {@code exec} keeps them open, as late as the shell's end.
 */
final class ProcessSubstitutions {
  private static final int FIRST_DESCRIPTOR = 63;
  private static final int STEPS = 300;
  private static final int HEAP = 1000;

  /** Commands that wait for their input, with the state in which they were started. */
  private record Reader(
      Clause body,
      ContentBuffer input,
      ExecutionEnvironment environment,
      Map<String, Variable> variables,
      long weight) {}

  private final Interpreter interpreter;
  private final ShellState state;
  private final List<Integer> descriptors = new ArrayList<>();
  private final List<Reader> readers = new ArrayList<>();

  /** How many of the oldest readers {@code exec} has kept open. */
  private int kept;

  ProcessSubstitutions(Interpreter interpreter) {
    this.interpreter = interpreter;
    this.state = interpreter.state;
  }

  /** Returns how many descriptors are open, for {@link #closeDownTo}. */
  int count() {
    return descriptors.size();
  }

  /** Returns the path that stands for a substitution. */
  String open(Word.ProcessSubstitution process) {
    state.budget().step(STEPS);
    Descriptors before = state.environment.descriptors;
    int descriptor = FIRST_DESCRIPTOR;
    while (descriptor > 2 && before.get(descriptor) != null) {
      descriptor--;
    }
    descriptor = descriptor > 2 ? descriptor : before.firstFree(FIRST_DESCRIPTOR);
    if (descriptor < 0) {
      throw ShellError.abandon("cannot make a pipe for process substitution");
    }
    ContentBuffer pipe = new ContentBuffer(state.budget());
    if (process.written()) {
      readers.add(reader(process.body(), pipe));
      Jobs.ended(state, 0);
      state.environment.descriptors = before.writing(descriptor, pipe);
    } else {
      Jobs.ended(state, interpreter.expander.capture(process.body(), pipe, false));
      state.environment.descriptors = before.reading(descriptor, new Source(pipe.content()));
    }
    descriptors.add(descriptor);
    return "/dev/fd/" + descriptor;
  }

  private Reader reader(Clause body, ContentBuffer input) {
    Map<String, Variable> variables = new HashMap<>();
    long weight = HEAP;
    for (Clause inner : Clauses.all(body)) {
      for (Word.Part part : Clauses.parts(inner)) {
        state.budget().step(10);
        if (part instanceof Word.Parameter named && !variables.containsKey(named.name())) {
          Variable variable = state.variables.describe(named.name());
          variables.put(named.name(), variable);
          weight += HEAP / 10 + variable.weight();
        }
      }
    }
    state.budget().hold(weight);
    return new Reader(body, input, state.environment.copy(), variables, weight);
  }

  /** Closes the descriptors that a command's words have opened, and runs what has its input. */
  void closeDownTo(int count) {
    ExecutionEnvironment environment = state.environment;
    while (descriptors.size() > count) {
      int descriptor = descriptors.remove(descriptors.size() - 1);
      environment.descriptors = environment.descriptors.with(descriptor, null);
    }
    // While a redirection is in force, a descriptor that it hides may still lead to a kept reader.
    int lowest = environment.redirected > 0 ? Math.min(kept, readers.size()) : 0;
    while (readers.size() > lowest
        && !environment.descriptors.writesTo(readers.get(readers.size() - 1).input())) {
      runLast();
    }
    kept = readers.size();
  }

  /** The shell ends. */
  void closeAll() {
    while (!readers.isEmpty()) {
      runLast();
    }
  }

  private void runLast() {
    Reader reader = readers.remove(readers.size() - 1);
    state.budget().release(reader.weight());
    ExecutionEnvironment started = reader.environment();
    interpreter.inSubshell(
        started.descriptors,
        () -> {
          state.environment = started;
          started.descriptors =
              started.descriptors.reading(0, new Source(reader.input().content()));
          for (Map.Entry<String, Variable> variable : reader.variables().entrySet()) {
            if (variable.getValue().isSet()) {
              state.variables.define(variable.getKey(), variable.getValue());
            }
          }
          return interpreter.run(reader.body());
        });
  }
}
