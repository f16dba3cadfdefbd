package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;

/** {@code break}, {@code continue}, {@code exit} and {@code return}. */
final class FlowBuiltins {
  private static final int STEPS_PER_JUMP = 300;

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

  static int leaveLoopsInBash(ShellState state, Invocation call) {
    int loops = state.environment.loops;
    if (loops == 0) {
      call.error("only meaningful in a loop");
      return 0;
    }
    Long count = numberInBash(call, 1);
    state.budget().step(STEPS_PER_JUMP);
    if (count == null) {
      throw new Jump(Jump.Kind.EXIT, state.environment.status | 128);
    }
    Jump.Kind kind =
        count < 1 || call.name().equals("break") ? Jump.Kind.BREAK : Jump.Kind.CONTINUE;
    throw new Jump(kind, count < 1 ? loops : (int) Math.min(count, loops));
  }

  static int leaveInBash(ShellState state, Invocation call) {
    ExecutionEnvironment environment = state.environment;
    boolean exits = call.name().equals("exit");
    int beforeTrap = environment.statusBeforeTrap;
    Long status = numberInBash(call, exits && beforeTrap >= 0 ? beforeTrap : environment.status);
    if (!exits && environment.frame == null) {
      throw new UsageException(2, "can only `return' from a function or sourced script");
    }
    state.budget().step(STEPS_PER_JUMP);
    throw new Jump(
        exits ? Jump.Kind.EXIT : Jump.Kind.RETURN, status == null ? 2 : (int) (status & 0xFF));
  }

  /** Returns the one numeric operand or a default, or complains and returns null. */
  static @Nullable Long numberInBash(Invocation call, long ifAbsent) {
    List<String> args = call.args();
    int first = !args.isEmpty() && args.get(0).equals("--") ? 1 : 0;
    long number;
    try {
      number = first == args.size() ? ifAbsent : Long.parseLong(args.get(first).strip());
    } catch (NumberFormatException e) {
      call.budget().step(STEPS_PER_JUMP);
      call.error(args.get(first) + ": numeric argument required");
      return null;
    }
    if (args.size() > first + 1) {
      throw new UnsupportedException("a second operand");
    }
    return number;
  }
}
