package org.safeshar.shell;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.Observer;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.CompileCache;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.outline.Program;
import org.safeshar.outline.Statement;
import org.safeshar.workspace.Workspace;

/** Interprets a job's scripts, one after another, in one workspace. */
public final class Shell {
  private final Workspace workspace;
  private final Budget budget;
  private final Journal journal;
  private final Observer observer;
  private final CompileCache cache = new CompileCache();
  private Statement.@Nullable Run unfinished;

  /** Prepares to run scripts. */
  public Shell(Workspace workspace, Budget budget, Journal journal, Observer observer) {
    this.workspace = workspace;
    this.budget = budget;
    this.journal = journal;
    this.observer = observer;
  }

  /** Runs a script in a new shell that starts in the top folder, and returns its exit status. */
  public int run(Program program, List<String> arguments) {
    workspace.setScript(program.source());
    ShellState state = new ShellState(workspace.newView(), budget, journal, observer, cache);
    Interpreter interpreter = new Interpreter(state);
    Iterator<Statement> statements = program.iterator();
    // Running it as a subshell gives back the memory of its variables and functions.
    int status =
        interpreter.inSubshell(
            state.environment.descriptors,
            () -> {
              start(state, arguments);
              return runAll(interpreter, statements);
            });
    surveyUnreached(interpreter, statements, status);
    interpreter.search.warnOfUntried();
    observer.scriptEnded();
    return status;
  }

  private static void start(ShellState state, List<String> arguments) {
    state.variables.set("PATH", TracedText.of("/usr/bin:/bin"), true);
    state.variables.set("HOME", TracedText.of("/home/nobody"), true);
    state.setStartingVariables();
    List<TracedText> texts = new ArrayList<>();
    for (String argument : arguments) {
      texts.add(TracedText.of(argument));
    }
    state.setArguments(texts);
  }

  private int runAll(Interpreter interpreter, Iterator<Statement> statements) {
    int status = 0;
    while (statements.hasNext()) {
      Statement statement = statements.next();
      journal.moveTo(statement.line());
      if (statement instanceof Statement.Run run) {
        interpreter.search.survey(run.clause());
        unfinished = run;
        status = interpreter.run(run.clause());
        unfinished = null;
      } else if (statement instanceof Statement.Comments comments) {
        observer.comments(comments.lines(), comments.line());
      } else if (statement instanceof Statement.Skipped skipped) {
        journal.report(skipped.code(), skipped.message());
      }
    }
    observer.scriptRanOut();
    return status;
  }

  /** A script that gives up before its payloads has not delivered what it holds. */
  private void surveyUnreached(Interpreter interpreter, Iterator<Statement> rest, int status) {
    Statement.Run last = unfinished;
    unfinished = null;
    long payloadLine =
        status != 0 && last != null && last.payload()
            ? interpreter.redirections.firstUnopened(last.clause())
            : 0;
    while (rest.hasNext()) {
      if (rest.next() instanceof Statement.Run run) {
        interpreter.search.survey(run.clause());
        payloadLine = payloadLine == 0 && run.payload() ? run.line() : payloadLine;
      }
    }
    if (payloadLine > 0) {
      String message =
          "the script stops here with status "
              + status
              + ", before its payload on line "
              + payloadLine;
      journal.report(FindingCode.PAYLOAD_LOST, message);
    }
  }
}
