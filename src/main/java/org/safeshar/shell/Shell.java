package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Observer;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.CompileCache;
import org.safeshar.journal.Journal;
import org.safeshar.outline.Program;
import org.safeshar.outline.ScriptEnd;
import org.safeshar.workspace.Workspace;

/** Interprets a job's scripts, one after another, in one workspace. */
public final class Shell {
  static final String PATH = "/usr/bin:/bin";

  private final Workspace workspace;
  private final Budget budget;
  private final Journal journal;
  private final Observer observer;
  private final CompileCache cache = new CompileCache();
  private boolean onMachine;

  /** Prepares to run scripts. */
  public Shell(Workspace workspace, Budget budget, Journal journal, Observer observer) {
    this.workspace = workspace;
    this.budget = budget;
    this.journal = journal;
    this.observer = observer;
  }

  /** Gives the scripts the utilities of the make-believe machine. */
  public Shell withMachineUtilities() {
    onMachine = true;
    return this;
  }

  /** Judges the commands in the text above a script, which are not run. */
  public void judgeAbove(Bytes text, long firstLine) {
    if (text.isEmpty()) {
      return;
    }
    ShellState state = new ShellState(workspace.newView(), budget, journal, observer, cache);
    ExecutionEnvironment outer = state.enterSubshell();
    start(state, List.of());
    SkippedText.above(new Interpreter(state, null), text, firstLine);
    state.leaveSubshell(outer);
  }

  /** Runs a script in a new shell that starts in the top folder. */
  public ScriptEnd run(Program program, List<String> arguments) {
    workspace.setScript(program.source());
    ShellState state = new ShellState(workspace.newView(), budget, journal, observer, cache);
    state.onMachine = onMachine;
    state.linesAbove = Math.max(0, program.firstLine() - 1);
    Interpreter interpreter = new Interpreter(state, null);
    TopLevel statements = new TopLevel(program, interpreter);
    // Running it as a subshell gives back the memory of its variables and functions.
    int status =
        interpreter.inSubshell(
            state.environment.descriptors,
            () -> {
              state.environment.speak(program.dialect());
              start(state, arguments);
              return statements.run();
            });
    ScriptEnd end = statements.end(status);
    interpreter.search.warnOfUntried();
    observer.scriptEnded();
    return end;
  }

  private static void start(ShellState state, List<String> arguments) {
    state.variables.set("PATH", TracedText.of(PATH), true);
    state.variables.set("HOME", TracedText.of("/home/nobody"), true);
    state.setStartingVariables();
    List<TracedText> texts = new ArrayList<>();
    for (String argument : arguments) {
      texts.add(TracedText.of(argument));
    }
    state.setArguments(texts);
  }
}
