package org.safeshar.commands.programs;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/** Debian's {@code which}, with {@code -a} and {@code -s}. Each program has one place. */
public final class Which implements Command {
  private static final int STEPS_PER_NAME = 50;

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "as");
    int status = options.operands().isEmpty() ? 1 : 0;
    for (String name : options.operands()) {
      call.budget().step(STEPS_PER_NAME);
      String path = call.findProgram(name);
      if (path == null) {
        status = 1;
      } else if (!options.has('s')) {
        call.out().append(path + "\n");
      }
    }
    return status;
  }
}
