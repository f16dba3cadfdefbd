package org.safeshar.commands.basic;

import java.util.List;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;

/**
 * POSIX expr, with integers of any size and GNU's {@code length}, {@code index}, {@code substr},
 * {@code match} and {@code +}.
 */
public final class Expr implements Command {
  @Override
  public int run(Invocation call) {
    List<TracedText> args = call.texts();
    if (!args.isEmpty() && args.get(0).value().equals("--")) {
      args = args.subList(1, args.size());
    }
    TracedText result = new ExprEvaluator(call, args).evaluate();
    call.forgetInputs();
    call.carry(result.measurements());
    call.out().append(result.value() + "\n");
    return ExprEvaluator.isNull(result.value()) ? 1 : 0;
  }
}
