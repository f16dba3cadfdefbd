package org.safeshar.shell;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;

/** {@code trap}. No signal ever arrives, so only EXIT and bash's ERR and RETURN run. */
final class Traps {
  static final String EXIT = "EXIT";
  static final String ERR = "ERR";
  static final String RETURN = "RETURN";

  // A subshell of bash lists its parent's trap on exit, and does not run it.
  private static final String PARENTS_EXIT = "(EXIT)";
  private static final List<String> SIGNALS =
      List.of(
          ("EXIT HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD"
                  + " CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS ERR RETURN")
              .split(" ", -1));
  private static final int NUMBERED = 32;

  private Traps() {}

  static int run(ShellState state, Invocation call) {
    List<String> args = call.args();
    boolean prints = state.isBash() && !args.isEmpty() && args.get(0).equals("-p");
    args = args.subList(prints ? 1 : 0, args.size());
    String first = args.isEmpty() ? "" : args.get(0);
    if (first.equals("--")) {
      args = args.subList(1, args.size());
    } else if (first.length() > 1 && first.startsWith("-")) {
      throw new UnsupportedException("the option " + first);
    }
    if (prints || args.isEmpty()) {
      for (String word : args.isEmpty() ? SIGNALS.subList(0, countOf(state)) : args) {
        print(state, call, word);
      }
      return 0;
    }
    if (state.isBash() && args.size() == 1 && signalOf(state, args.get(0)) == null) {
      throw new UsageException(2, "usage: trap [-p] [[action] signal ...]");
    }
    boolean onlySignals = args.size() == 1 || Spelling.smallNumber(args.get(0)) >= 0;
    return set(
        state,
        call,
        onlySignals ? "-" : args.get(0),
        args.subList(onlySignals ? 0 : 1, args.size()));
  }

  private static int set(ShellState state, Invocation call, String action, List<String> words) {
    int status = 0;
    state.traps.remove(PARENTS_EXIT);
    for (String word : words) {
      String signal = signalOf(state, word);
      if (signal != null && action.equals("-")) {
        state.traps.remove(signal);
      } else if (signal != null) {
        state.traps.put(signal, action, action.length());
      } else if (!state.isBash()) {
        throw new UsageException(1, word + ": bad trap");
      } else if (!word.equalsIgnoreCase("DEBUG")) {
        call.error(word + ": invalid signal specification");
        status = 1;
      } else if (!action.equals("-") && !action.isEmpty()) {
        throw new UnsupportedException("the trap DEBUG");
      }
    }
    return status;
  }

  private static int countOf(ShellState state) {
    return state.isBash() ? SIGNALS.size() : NUMBERED;
  }

  private static @Nullable String signalOf(ShellState state, String word) {
    state.budget().step(30);
    int number = Spelling.smallNumber(word);
    if (number >= 0) {
      return number < NUMBERED ? SIGNALS.get(number) : null;
    }
    String name = word.toUpperCase(Locale.ROOT);
    int index =
        SIGNALS.indexOf(state.isBash() && name.startsWith("SIG") ? name.substring(3) : name);
    return index >= 0 && index < countOf(state) ? SIGNALS.get(index) : null;
  }

  private static void print(ShellState state, Invocation call, String word) {
    String signal = signalOf(state, word);
    if (signal == null) {
      throw new UsageException(1, word + ": invalid signal specification");
    }
    String action = state.traps.get(signal);
    action = action == null && signal.equals(EXIT) ? state.traps.get(PARENTS_EXIT) : action;
    if (action != null && state.isBash()) {
      int number = SIGNALS.indexOf(signal);
      String name = (number > 0 && number < NUMBERED ? "SIG" : "") + signal;
      call.out().append("trap -- '" + action.replace("'", "'\\''") + "' " + name + "\n");
    } else if (action != null) {
      call.out().append("trap -- " + Builtins.quote(action) + " " + signal + "\n");
    }
  }

  /** Drops the traps that a subshell does not inherit. */
  static void enterSubshell(ShellState state) {
    String onExit = state.traps.get(EXIT);
    state.traps.remove(EXIT);
    if (state.isBash()) {
      if (onExit != null) {
        state.traps.put(PARENTS_EXIT, onExit, onExit.length());
      }
      suspend(state, ERR, 'E');
      suspend(state, RETURN, 'T');
    }
  }

  /** Takes a trap away unless an option hands it down, and returns it for {@link #resume}. */
  static @Nullable String suspend(ShellState state, String trap, char option) {
    String action = state.environment.has(option) ? null : state.traps.get(trap);
    if (action != null) {
      state.traps.remove(trap);
    }
    return action;
  }

  /** Brings a trap back after a function, unless that has set its own. */
  static void resume(ShellState state, String trap, @Nullable String action) {
    if (action != null && state.traps.get(trap) == null) {
      state.traps.put(trap, action, action.length());
    }
  }

  /** Runs ERR or RETURN, if it is set and not running already. The status stays as it is. */
  static void fire(Interpreter shell, String trap, int status) {
    ExecutionEnvironment environment = shell.state.environment;
    String action = shell.state.traps.get(trap);
    if (action == null || environment.runningTraps.contains(trap)) {
      return;
    }
    String running = environment.runningTraps;
    List<Integer> stages = environment.pipeStatus;
    environment.runningTraps += trap;
    environment.status = status;
    try {
      shell.evaluator.evaluate(action);
    } finally {
      environment.runningTraps = running;
    }
    environment.status = status;
    environment.pipeStatus = stages;
  }
}
