package org.safeshar.commands.files;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/** POSIX {@code dirname}, taking several operands as GNU's does. */
public final class Dirname implements Command {
  @Override
  public int run(Invocation call) {
    for (String path : Operands.atLeast(1, Options.parse(call.args(), "").operands())) {
      call.out().append(PathNames.parent(path) + "\n");
    }
    return 0;
  }
}
