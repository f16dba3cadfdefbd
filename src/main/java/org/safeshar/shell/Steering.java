package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.ContentBuffer;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Sink;
import org.safeshar.commands.host.MachineFacts;
import org.safeshar.machine.Machine;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;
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
      List.of(
          ":",
          "clear",
          "date",
          "dialog",
          "echo",
          "exit",
          "cat",
          "return",
          "local",
          "logger",
          "notify-send",
          "printf",
          "read",
          "sleep",
          "tee",
          "tput",
          "whiptail",
          "zenity");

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

  /** Notes a parameter that tells who runs the script, or that its user should have given. */
  void expands(Word.Parameter parameter, @Nullable Reference variable, Machine machine) {
    String name = parameter.name();
    if (variable == null) {
      if (state.environment.arguments.isEmpty() && "1#@*".contains(name)) {
        machine.needs("arguments");
      }
    } else if (name.equals("SECONDS") || tellsUser(name, state.variables.get(name, ""))) {
      machine.guessed();
    } else if (!state.variables.exists(name) && isNeeded(parameter)) {
      machine.needs("the variable " + name);
    }
  }

  /** Root is a guess, since a script that refuses root would be run by somebody else. */
  static boolean tellsUser(String name, String value) {
    return name.equals("UID") || name.equals("EUID") || value.equals(MachineFacts.USER);
  }

  /**
   * Returns what a function has just guessed its way past, if that would return and all that is
   * left gives up. Otherwise returns null.
   */
  @Nullable Clause wayOut(List<Clause> items, int next) {
    if (next == 0 || state.environment.locals == null || !state.environment.statusGuessed) {
      return null;
    }
    Clause passed = null;
    if (items.get(next - 1) instanceof Clause.AndOr guard) {
      passed = guard.rest().get(guard.rest().size() - 1).clause();
    } else if (items.get(next - 1) instanceof Clause.If guard
        && guard.branches().size() == 1
        && guard.otherwise() == null) {
      passed = guard.branches().get(0).body();
    }
    if (passed == null || !isPlain("return", lastOf(passed))) {
      return null;
    }
    Clause rest = new Clause.Sequence(items.subList(next, items.size()));
    return givesUp(rest, 0) && onlyTalks(rest, 0) ? passed : null;
  }

  private static Clause lastOf(Clause clause) {
    return clause instanceof Clause.Sequence list && !list.items().isEmpty()
        ? list.items().get(list.items().size() - 1)
        : clause;
  }

  /** A bare {@code return 1} is an answer. After a message it is a complaint. */
  private boolean complainsAndReturns(Clause.Sequence branch) {
    List<Clause> items = branch.items();
    return items.size() > 1
        && lastOf(branch) instanceof Clause.Simple last
        && "return".equals(last.name())
        && !isPlain("return", last)
        && onlyTalks(new Clause.Sequence(items.subList(0, items.size() - 1)), 0);
  }

  private boolean isNeeded(Word.Parameter parameter) {
    return parameter.operation() == Word.Operation.REQUIRE
        || (parameter.operand().isEmpty()
            && (state.environment.conditions > 0 || state.environment.has('u')));
  }

  /** What a guess has left empty is unknown, since the other way might have printed something. */
  void substituted(Sink output, long mark) {
    if (guessedSince(mark)
        && output instanceof ContentBuffer buffer
        && isBlank(buffer.content().bytes())) {
      output.write(Content.unknown(Measurement.PROGRAM_OUTPUT));
    }
  }

  private static boolean isBlank(Bytes text) {
    return text.isEmpty() || (text.length() == 1 && text.at(0) == '\n');
  }

  /** Whether a branch was chosen by a guess, and would end the script. */
  boolean avoids(Clause branch, long mark) {
    return guessedSince(mark) && givesUp(branch, 0);
  }

  /** Returns a branch that lets the script go on, null to take none, or else the chosen one. */
  @Nullable Clause wayOn(Clause.If conditional, Clause chosen) {
    Clause otherwise = conditional.otherwise();
    if (otherwise == null || !givesUp(otherwise, 0)) {
      return otherwise;
    }
    for (Clause.Branch branch : conditional.branches()) {
      if (!givesUp(branch.body(), 0)) {
        return branch.body();
      }
    }
    return chosen;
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

  /** An exit with 0 or $? gives up only if nothing else is done, as after "already installed". */
  private boolean givesUp(Clause branch, int depth) {
    state.budget().step(10);
    if (branch instanceof Clause.Redirected redirected) {
      return givesUp(redirected.body(), depth);
    }
    if (branch instanceof Clause.Sequence sequence) {
      for (Clause item : sequence.items()) {
        if (givesUp(item, depth)) {
          return !isPlain("exit", item) || onlyTalks(sequence, 0);
        }
      }
      return depth == 0 && complainsAndReturns(sequence);
    }
    String name = branch instanceof Clause.Simple command ? nameOf(command) : null;
    Clause function = name == null || depth == MOST_CALLS_DEEP ? null : state.functions.get(name);
    return function != null ? givesUp(function, depth + 1) : "exit".equals(name);
  }

  /** A script may keep in a variable whether it warns or dies. */
  private @Nullable String nameOf(Clause.Simple command) {
    List<Word.Part> first = command.words().isEmpty() ? List.of() : command.words().get(0).parts();
    return first.size() == 1 && first.get(0) instanceof Word.Parameter variable
        ? state.variables.get(variable.name(), "")
        : command.name();
  }

  private boolean onlyTalks(Clause clause, int depth) {
    for (Clause inner : Clauses.all(clause)) {
      state.budget().step(5);
      String name = inner instanceof Clause.Simple command ? String.valueOf(command.name()) : ":";
      Clause function = depth == MOST_CALLS_DEEP ? null : state.functions.get(name);
      if (function != null ? !onlyTalks(function, depth + 1) : !TALK.contains(name)) {
        return false;
      }
      // What a function writes as it talks is a log.
      if (depth == 0 && (name.equals("tee") || writesFile(inner))) {
        return false;
      }
    }
    return true;
  }

  private static boolean writesFile(Clause clause) {
    for (Redirect redirect : Clauses.redirects(clause)) {
      if (redirect instanceof Redirect.Target target && !Effects.writesNothing(target)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPlain(String jump, Clause clause) {
    if (!(clause instanceof Clause.Simple command && jump.equals(command.name()))) {
      return false;
    }
    Word status = command.words().size() == 1 ? Word.of("0") : command.words().get(1);
    for (Word.Part part : status.parts()) {
      if (part instanceof Word.Parameter last && last.name().equals("?")) {
        return true;
      }
    }
    return "0".equals(status.literal());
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
