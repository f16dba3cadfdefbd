package org.safeshar.commands.basic;

import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;

/**
 * POSIX expr, with integers of any size and GNU's {@code length}, {@code index}, {@code substr},
 * {@code match} and {@code +}.
 */
public final class Expr implements Command {
  @Override
  public int run(Invocation call) {
    List<String> args = call.args();
    if (!args.isEmpty() && args.get(0).equals("--")) {
      args = args.subList(1, args.size());
    }
    String value = new ExprEvaluator(call, args).evaluate();
    call.out().append(value + "\n");
    return ExprEvaluator.isNull(value) ? 1 : 0;
  }
}
