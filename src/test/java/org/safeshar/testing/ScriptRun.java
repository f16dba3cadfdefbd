package org.safeshar.testing;

import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.checks.Observer;
import org.safeshar.journal.Journal;
import org.safeshar.machine.Machine;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.outline.Program;
import org.safeshar.outline.ScriptEnd;
import org.safeshar.shell.Shell;
import org.safeshar.syntax.Dialect;
import org.safeshar.verdict.Judge;
import org.safeshar.workspace.FinalTree;
import org.safeshar.workspace.Node;
import org.safeshar.workspace.Workspace;

/**
 * A script of any kind, with or without a payload, run by the interpreter in an empty workspace.
 */
public record ScriptRun(String stdout, int status, Report report, Workspace workspace) {
  private static final String CAPTURE = "/tmp/.stdout";

  /** Runs a script, given with one byte in each character, under the default limits. */
  public static ScriptRun of(String script) {
    return of(script, Limits.defaults());
  }

  /** Runs a script. A passed limit becomes a finding, as it does in a job. */
  public static ScriptRun of(String script, Limits limits) {
    return of(script, Dialect.SH, limits);
  }

  /** Runs a script in a dialect. */
  public static ScriptRun of(String script, Dialect dialect, Limits limits) {
    return run(script, dialect, limits, false);
  }

  /** Runs a script with the utilities of the make-believe machine. */
  public static ScriptRun onMachine(String script, Limits limits) {
    return run(script, Dialect.SH, limits, true);
  }

  private static ScriptRun run(String script, Dialect dialect, Limits limits, boolean onMachine) {
    Journal journal = new Journal();
    journal.enter("script");
    try (Budget budget = new Budget(limits)) {
      Observer observer = new Observer(journal, budget);
      Workspace workspace = new Workspace(budget, journal, observer);
      String stdout = "";
      int status = Verdict.OVER_LIMIT.exitCode();
      try {
        budget.addInput(script.length());
        // The added line is line 0, so that the script's own lines keep their numbers.
        Bytes text = Bytes.ofLatin1("exec >>" + CAPTURE + "\n" + script);
        Shell shell = new Shell(workspace, budget, journal, observer);
        Program program = Program.read(text, 0, dialect, budget);
        ScriptEnd end =
            onMachine
                ? shell.run(program, List.of(), new Machine(journal, budget, false))
                : shell.run(program, List.of());
        status = end.status();
        // The cases end with any status, and say so themselves.
        Judge.scriptEnd(new ScriptEnd(status, false, end.unreachedPayload(), null), journal);
        observer.finish(FinalTree.contents(workspace), true);
        if (workspace.newView().find(CAPTURE, false) instanceof Node.File file) {
          stdout = file.content().bytes().toLatin1();
        }
      } catch (LimitException e) {
        journal.report(FindingCode.LIMIT_EXCEEDED, e.getMessage());
      }
      Verdict verdict = Objects.requireNonNullElse(Judge.worst(journal), Verdict.UNCHECKED);
      return new ScriptRun(stdout, status, journal.toReport(verdict, List.of()), workspace);
    }
  }
}
