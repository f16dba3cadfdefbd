package org.safeshar.shell;

import java.util.List;
import java.util.Locale;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;

/** {@code break}, {@code continue}, {@code exit}, {@code return} and {@code trap}. */
final class FlowBuiltins {
  private static final int STEPS_PER_JUMP = 300;
  private static final List<String> SIGNALS =
      List.of(
          Interpreter.EXIT_TRAP,
          "HUP",
          "INT",
          "QUIT",
          "ILL",
          "TRAP",
          "ABRT",
          "BUS",
          "FPE",
          "KILL",
          "USR1",
          "SEGV",
          "USR2",
          "PIPE",
          "ALRM",
          "TERM",
          "STKFLT",
          "CHLD",
          "CONT",
          "STOP",
          "TSTP",
          "TTIN",
          "TTOU",
          "URG",
          "XCPU",
          "XFSZ",
          "VTALRM",
          "PROF",
          "WINCH",
          "IO",
          "PWR",
          "SYS");

  private FlowBuiltins() {}

  static int leaveLoops(ShellState state, Invocation call) {
    int count = Builtins.number(call, 1);
    if (count == 0) {
      throw new ShellError(call.name() + ": Illegal number: 0");
    }
    if (state.environment.loops == 0) {
      return 0;
    }
    state.budget().step(STEPS_PER_JUMP);
    Jump.Kind kind = call.name().equals("break") ? Jump.Kind.BREAK : Jump.Kind.CONTINUE;
    throw new Jump(kind, Math.min(count, state.environment.loops));
  }

  static int leave(ShellState state, Invocation call) {
    state.budget().step(STEPS_PER_JUMP);
    boolean exits = call.name().equals("exit");
    int beforeTrap = state.environment.statusBeforeTrap;
    int status =
        Builtins.number(call, exits && beforeTrap >= 0 ? beforeTrap : state.environment.status);
    throw new Jump(exits ? Jump.Kind.EXIT : Jump.Kind.RETURN, status);
  }

  /** No signal ever arrives, so only the trap on exit runs. */
  static int trap(ShellState state, Invocation call) {
    List<String> args = call.args();
    String first = args.isEmpty() ? "" : args.get(0);
    if (first.equals("--")) {
      args = args.subList(1, args.size());
    } else if (first.length() > 1 && first.startsWith("-")) {
      throw new UnsupportedException("the option " + first);
    }
    if (args.isEmpty()) {
      for (String signal : SIGNALS) {
        state.budget().step(10);
        String action = state.traps.get(signal);
        call.out()
            .append(
                action == null ? "" : "trap -- " + Builtins.quote(action) + " " + signal + "\n");
      }
      return 0;
    }
    boolean onlySignals = args.size() == 1 || Spelling.smallNumber(args.get(0)) >= 0;
    String action = onlySignals ? "-" : args.get(0);
    for (String word : args.subList(onlySignals ? 0 : 1, args.size())) {
      int number = Spelling.smallNumber(word);
      int index = number >= 0 ? number : SIGNALS.indexOf(word.toUpperCase(Locale.ROOT));
      state.budget().step(30);
      if (index < 0 || index >= SIGNALS.size()) {
        throw new UsageException(1, word + ": bad trap");
      }
      if (action.equals("-")) {
        state.traps.remove(SIGNALS.get(index));
      } else {
        state.traps.put(SIGNALS.get(index), action, action.length());
      }
    }
    return 0;
  }
}
