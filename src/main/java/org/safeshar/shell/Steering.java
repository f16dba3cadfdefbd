package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Word;

/**
 * Keeps a script going on the make-believe machine. Where a decision rests on something unknown,
 * either way is as likely, so the run takes the one that neither gives up nor waits for ever.
 */
final class Steering {
  private static final int MOST_QUESTIONS = 4;
  private static final int MOST_GUESSED_CONDITIONS = 12;
  private static final int MOST_ENDLESS_ROUNDS = 100;
  private static final int MOST_ROUNDS = 10_000;
  private static final int MOST_CALLS_DEEP = 3;

  private static final List<String> TALK =
      List.of(":", "date", "echo", "exit", "local", "printf", "tput");

  private final ShellState state;

  Steering(ShellState state) {
    this.state = state;
  }

  /** Returns a mark for {@link #guessedSince}. */
  long mark() {
    return state.machine == null ? 0 : state.machine.guesses();
  }

  boolean guessedSince(long mark) {
    return mark() != mark;
  }

  /** Whether a branch was chosen by a guess, and would end the script. */
  boolean avoids(Clause branch, long mark) {
    return guessedSince(mark) && givesUp(branch, 0);
  }

  /** Returns a branch that lets the script go on, or null to take none. */
  @Nullable Clause wayOn(Clause.If conditional) {
    Clause otherwise = conditional.otherwise();
    if (otherwise == null || !givesUp(otherwise, 0)) {
      return otherwise;
    }
    for (Clause.Branch branch : conditional.branches()) {
      if (!givesUp(branch.body(), 0)) {
        return branch.body();
      }
    }
    return otherwise;
  }

  /** Returns the first arm that lets the script go on, or else the one that was chosen. */
  int wayOn(List<Clause.Arm> arms, int chosen) {
    for (int i = 0; i < arms.size(); i++) {
      if (!givesUp(arms.get(i).body(), 0)) {
        return i;
      }
    }
    return chosen;
  }

  /** An exit with 0 gives up only if nothing else is done, as after "already installed". */
  private boolean givesUp(Clause branch, int depth) {
    state.budget().step(10);
    if (branch instanceof Clause.Redirected redirected) {
      return givesUp(redirected.body(), depth);
    }
    if (branch instanceof Clause.Sequence sequence) {
      for (Clause item : sequence.items()) {
        if (givesUp(item, depth)) {
          return !isPlainExit(item) || onlyTalks(sequence, 0);
        }
      }
    }
    String name = branch instanceof Clause.Simple command ? command.name() : null;
    Clause function = name == null || depth == MOST_CALLS_DEEP ? null : state.functions.get(name);
    return function != null ? givesUp(function, depth + 1) : "exit".equals(name);
  }

  private boolean onlyTalks(Clause clause, int depth) {
    for (Clause inner : Clauses.all(clause)) {
      state.budget().step(5);
      String name = inner instanceof Clause.Simple command ? String.valueOf(command.name()) : ":";
      Clause function = depth == MOST_CALLS_DEEP ? null : state.functions.get(name);
      if (function != null ? !onlyTalks(function, depth + 1) : !TALK.contains(name)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isPlainExit(Clause clause) {
    return clause instanceof Clause.Simple command
        && "exit".equals(command.name())
        && (command.words().size() == 1 || "0".equals(command.words().get(1).literal()));
  }

  /**
   * Rehearses a background job that sleeps and then removes files, and returns whether it is one.
   * Run in turn, it would clean up before the script has used its files.
   */
  boolean postpones(Clause job, Interpreter shell) {
    Clause first = job;
    while (first instanceof Clause.Subshell
        || first instanceof Clause.Sequence
        || first instanceof Clause.AndOr) {
      List<Clause> children = Clauses.children(first);
      first = children.isEmpty() ? null : children.get(0);
    }
    boolean cleansUp =
        state.machine != null
            && first instanceof Clause.Simple command
            && "sleep".equals(command.name())
            && removes(job);
    if (cleansUp) {
      state.branches.pass(shell, job);
    }
    return cleansUp;
  }

  private static boolean removes(Clause job) {
    return Clauses.all(job).stream()
        .anyMatch(clause -> clause instanceof Clause.Simple command && "rm".equals(command.name()));
  }

  /** Starts to watch a loop, which may wait for something that never happens here. */
  Rounds rounds(boolean endless) {
    return new Rounds(endless);
  }

  /** The rounds of one loop. */
  final class Rounds {
    private final boolean endless;
    private final long questionsBefore = state.questions.asked();
    private long mark = mark();
    private boolean guessedCondition;
    private int guessedRounds;
    private long count;

    private Rounds(boolean endless) {
      this.endless = endless;
    }

    /** Notes that the condition has just been tested. */
    void tested() {
      guessedCondition |= guessedSince(mark);
    }

    /** Returns whether another round is worth running. */
    boolean next() {
      if (state.machine == null) {
        return !state.rehearsals.hasSeenEnough(count++);
      }
      guessedRounds += guessedSince(mark) ? 1 : 0;
      mark = mark();
      if (guessedRounds == MOST_ROUNDS) {
        state.machine.givesUp(state.journal().here(), "this loop does not end here, and was left");
      }
      boolean open = endless || guessedCondition;
      int most =
          open && state.questions.asked() > questionsBefore
              ? MOST_QUESTIONS
              : guessedCondition
                  ? MOST_GUESSED_CONDITIONS
                  : endless ? MOST_ENDLESS_ROUNDS : MOST_ROUNDS;
      return guessedRounds < most;
    }
  }

  /** Whether a loop's condition is one that never changes, such as {@code true}. */
  static boolean isConstant(Clause condition) {
    if (condition instanceof Clause.Sequence list) {
      return list.items().size() == 1 && isConstant(list.items().get(0));
    }
    for (Word.Part part : Clauses.parts(condition)) {
      if (!(part instanceof Word.Literal)) {
        return false;
      }
    }
    return condition instanceof Clause.Simple command
        ? List.of(":", "true", "false").contains(String.valueOf(command.name()))
        : condition instanceof Clause.Arithmetic;
  }
}
