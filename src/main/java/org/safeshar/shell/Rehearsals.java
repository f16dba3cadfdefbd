package org.safeshar.shell;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.LimitException;
import org.safeshar.journal.Journal;
import org.safeshar.machine.Machine;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Step;
import org.safeshar.model.Verdict;
import org.safeshar.syntax.Clause;
import org.safeshar.workspace.Trial;

/**
 * Judges commands that are not run, by running them on trial. All that they do is undone, and what
 * they would be refused becomes a finding.
 */
final class Rehearsals {
  private static final int STEPS_PER_REHEARSAL = 600;
  private static final int MOST_ROUNDS = 4;
  private static final int MOST_CLAUSES = 20_000;
  // There a branch may be all that follows a test of the host.
  private static final int MOST_CLAUSES_ON_MACHINE = 200_000;

  /** Why commands are not run, which decides how they are reported. */
  enum Reason {
    BRANCH(FindingCode.BRANCH_UNSAFE, "on a path that was not taken: "),
    /** Such a path with values that are made up, so that what fails there proves nothing. */
    GUESS(FindingCode.BRANCH_UNSAFE, "on a path that was not taken: "),
    PROSE(FindingCode.COMMAND_SKIPPED, "in text that sh would run: "),
    /** Sh would surely make these, so their refusals stand as they are. */
    REDIRECTION(FindingCode.COMMAND_SKIPPED, "in a line of prose that sh would run: ");

    private final FindingCode code;
    private final String lead;

    Reason(FindingCode code, String lead) {
      this.code = code;
      this.lead = lead;
    }
  }

  private static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLong() {
      super(null, null, false, false);
    }
  }

  private final Journal journal;
  private @Nullable Reason reason;
  private int clausesLeft;

  Rehearsals(Journal journal) {
    this.journal = journal;
  }

  /** Returns why the outermost rehearsal is under way, or null if commands are really run. */
  @Nullable Reason reason() {
    return reason;
  }

  /** A loop that waits for an answer gets none here, and a few rounds show all its branches. */
  boolean hasSeenEnough(long rounds) {
    return reason != null && rounds >= MOST_ROUNDS;
  }

  void countClause() {
    if (reason != null && --clausesLeft < 0) {
      throw new TooLong();
    }
  }

  /** Lets a throwaway shell, which starts as a subshell of this one would, do some work. */
  void play(Interpreter real, Reason why, Consumer<Interpreter> work) {
    real.state.budget().step(STEPS_PER_REHEARSAL);
    Reason outer = reason;
    Reason outermost = outer == null ? why : outer;
    Location place = real.state.journal().here();
    Journal notes = new Journal();
    notes.enter(place.input());
    notes.moveTo(place.line());
    Trial trial = new Trial();
    Interpreter shell = new Interpreter(new ShellState(real.state, trial, notes), real);
    clausesLeft =
        outer != null
            ? clausesLeft
            : real.state.machine == null ? MOST_CLAUSES : MOST_CLAUSES_ON_MACHINE;
    reason = outermost;
    Runnable unprint = real.state.machine == null ? null : real.state.questions.checkpoint();
    Machine machine = real.state.machine;
    Machine.Stage stage = machine == null ? null : machine.rehearse(notes, why == Reason.BRANCH);
    try {
      shell.inSubshell(
          shell.state.environment.descriptors,
          () -> {
            work.accept(shell);
            return 0;
          });
    } catch (TooLong | LimitException e) {
      // A refusal in what was cut off would have decided the verdict.
      if (outermost == Reason.REDIRECTION && e instanceof LimitException) {
        throw e;
      }
      // A limit that the job itself has passed is met again at its next step.
      warn(outermost, place, null, "these commands are too long to be judged");
      if (machine != null) {
        machine.givesUp(place, "a branch here is too long to be followed");
      }
    } finally {
      if (machine != null && stage != null && unprint != null) {
        machine.resume(stage);
        unprint.run();
      }
      reason = outer;
      trial.undo();
    }
    for (Finding finding : notes.findings()) {
      if (finding.code().verdict().orElse(null) != Verdict.BLOCKED) {
        continue;
      }
      if (outermost == Reason.REDIRECTION) {
        journal.report(finding.code(), finding.location(), finding.path(), finding.message());
      } else {
        warn(outermost, finding.location(), finding.path(), finding.message());
      }
    }
  }

  /** Runs a clause in a throwaway shell, and warns of the first change that it makes to a file. */
  void runAndWarnOfChange(Interpreter shell, Clause clause, Reason why) {
    List<Step> steps = shell.state.journal().steps();
    int before = steps.size();
    shell.run(clause);
    for (Step step : steps.subList(before, steps.size())) {
      Step.Kind kind = step.kind();
      if (kind == Step.Kind.WRITE || kind == Step.Kind.CHANGE || kind == Step.Kind.REMOVE) {
        warn(why, step.location(), step.path(), "it would " + step.description());
        return;
      }
    }
  }

  void warn(Reason why, Location place, @Nullable String path, String message) {
    journal.report(why.code, place, path, why.lead + message);
  }
}
