package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Observer;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.CompileCache;
import org.safeshar.journal.Journal;
import org.safeshar.machine.Machine;
import org.safeshar.outline.Program;
import org.safeshar.outline.ScriptEnd;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Workspace;

/** Interprets a job's scripts, one after another, in one workspace. */
public final class Shell {
  static final String PATH = "/usr/bin:/bin";
  static final String ROOTS_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";
  private static final List<String> LOGIN =
      List.of(
          "PATH",
          ROOTS_PATH,
          "HOME",
          "/root",
          "USER",
          "root",
          "LOGNAME",
          "root",
          "SHELL",
          "/bin/bash");

  private final Workspace workspace;
  private final Budget budget;
  private final Journal journal;
  private final Observer observer;
  private final CompileCache cache = new CompileCache();

  /** Prepares to run scripts. */
  public Shell(Workspace workspace, Budget budget, Journal journal, Observer observer) {
    this.workspace = workspace;
    this.budget = budget;
    this.journal = journal;
    this.observer = observer;
  }

  /** Judges the commands in the text above a script, which are not run. */
  public void judgeAbove(Bytes text, long firstLine) {
    if (text.isEmpty()) {
      return;
    }
    ShellState state = new ShellState(workspace.newView(), null, budget, journal, observer, cache);
    ExecutionEnvironment outer = state.enterSubshell();
    start(state, List.of());
    SkippedText.above(new Interpreter(state, null), text, firstLine);
    state.leaveSubshell(outer);
  }

  /**
   * Runs an archiver's script in a new shell that starts in the top folder, with nothing around.
   */
  public ScriptEnd run(Program program, List<String> arguments) {
    workspace.setScript(program.source());
    return run(program, arguments, workspace.newView(), null);
  }

  /** Runs any other script in the same way, but on a make-believe machine. */
  public ScriptEnd run(Program program, List<String> arguments, Machine machine) {
    workspace.setScript(program.source());
    Workspace there = workspace.onMachine(machine);
    ScriptEnd end = run(program, arguments, there.newView(), machine);
    workspace.leaveMachine(there);
    return end;
  }

  private ScriptEnd run(
      Program program, List<String> arguments, FileView files, @Nullable Machine machine) {
    ShellState state = new ShellState(files, machine, budget, journal, observer, cache);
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
              return machine == null
                  ? statements.run()
                  : state.scripts.runMain(interpreter, program, statements::run);
            });
    ScriptEnd end = statements.end(status);
    interpreter.search.warnOfUntried();
    observer.scriptEnded();
    return end;
  }

  private static void start(ShellState state, List<String> arguments) {
    state.variables.set("PATH", TracedText.of(PATH), true);
    state.variables.set("HOME", TracedText.of("/home/nobody"), true);
    for (int i = 0; state.machine != null && i < LOGIN.size(); i += 2) {
      state.variables.set(LOGIN.get(i), TracedText.of(LOGIN.get(i + 1)), true);
    }
    state.setStartingVariables();
    List<TracedText> texts = new ArrayList<>();
    for (String argument : arguments) {
      texts.add(TracedText.of(argument));
    }
    state.setArguments(texts);
  }
}
