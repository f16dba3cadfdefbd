package org.safeshar.shell;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Step;
import org.safeshar.outline.BashUse;
import org.safeshar.outline.Program;
import org.safeshar.outline.ScriptEnd;
import org.safeshar.outline.Statement;
import org.safeshar.outline.Stretch;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Word;

/** Runs the statements of one script, and accounts for those that it never reaches. */
final class TopLevel {
  private final Interpreter interpreter;
  private final ShellState state;
  private final Program program;
  private final Iterator<Statement> statements;
  private Statement.@Nullable Run leaving;
  private long firstUnreached;
  private long unreachedPayload;
  private int lastStatus;
  private boolean judgedAsShReads;

  TopLevel(Program program, Interpreter interpreter) {
    this.interpreter = interpreter;
    this.state = interpreter.state;
    this.program = program;
    this.statements = program.iterator();
  }

  int run() {
    BashUse use = program.bashUse();
    if (use != null && state.isBash()) {
      state.journal().moveTo(use.line());
      state.journal().report(FindingCode.READ_AS_BASH, use.note());
    }
    while (statements.hasNext()) {
      Statement statement = statements.next();
      state.journal().moveTo(statement.line());
      if (statement instanceof Statement.Run run) {
        run(run);
      } else if (statement instanceof Statement.Comments comments) {
        state.observer().comments(comments.lines(), comments.line());
      } else if (statement instanceof Statement.Skipped skipped) {
        state.journal().report(skipped.code(), skipped.message());
      } else if (statement instanceof Statement.Divergence fork
          && !judgedAsShReads
          && (fork.rejoins() > 0 || leavesState())) {
        judgedAsShReads = !SkippedText.asShReadsIt(interpreter, fork);
      }
    }
    return lastStatus;
  }

  private void run(Statement.Run run) {
    interpreter.search.survey(run.clause());
    try {
      lastStatus = interpreter.runStatement(run.clause(), 0);
    } catch (Jump | ShellError exit) {
      leaving = run;
      if (statements.hasNext()) {
        state.rehearsals.play(interpreter, Rehearsals.Reason.BRANCH, this::passRest);
        passRest(null);
      }
      throw exit;
    }
  }

  /**
   * Whether a script that follows in the same shell could mean something else than it does alone.
   */
  private boolean leavesState() {
    boolean any = !state.functions.sortedNames().isEmpty();
    for (String name : state.variables.sortedNames()) {
      any |=
          !name.equals("PATH")
              && !name.endsWith("PWD")
              && !name.equals("HOME")
              && Effects.leadsOut(state.variables.get(name, ""));
    }
    return any;
  }

  /** Reads what follows an exit, and lets a rehearsal run it: another host might not have left. */
  private void passRest(@Nullable Interpreter rehearsal) {
    while (statements.hasNext()) {
      if (statements.next() instanceof Statement.Run run) {
        interpreter.search.survey(run.clause());
        firstUnreached = firstUnreached == 0 ? run.line() : firstUnreached;
        unreachedPayload = unreachedPayload == 0 && run.payload() ? run.line() : unreachedPayload;
        if (rehearsal != null && state.machine != null) {
          rehearsal.runWhateverHappens(run.clause());
        } else if (rehearsal != null) {
          rehearsal.run(run.clause());
        }
      }
    }
  }

  ScriptEnd end(int status) {
    Statement.Run last = leaving;
    if (firstUnreached > 0) {
      Location place = new Location(state.journal().here().input(), firstUnreached);
      state
          .journal()
          .step(
              Step.Kind.SKIPPED,
              place,
              Stretch.notRun("commands below an exit", firstUnreached, program.nextLine()));
    }
    long unopened =
        status != 0 && last != null && last.payload()
            ? interpreter.redirections.firstUnopened(last.clause())
            : 0;
    // A trap that changes the status has chosen it too.
    boolean chosen = last == null ? status != lastStatus : !passesStatusOn(last.clause());
    boolean gaveUp = status != 0 && chosen;
    String lacked =
        status != 0 && state.machine != null && state.scripts.startsWithShebang()
            ? state.machine.lacked()
            : null;
    return new ScriptEnd(status, gaveUp, unopened > 0 ? unopened : unreachedPayload, lacked);
  }

  private static boolean passesStatusOn(Clause clause) {
    Clause last =
        clause instanceof Clause.Sequence list && !list.items().isEmpty()
            ? list.items().get(list.items().size() - 1)
            : clause;
    return last instanceof Clause.Simple exit
        && "exit".equals(exit.name())
        && (exit.words().size() == 1
            || (exit.words().get(1).parts().get(0) instanceof Word.Parameter status
                && status.name().equals("?")));
  }
}
