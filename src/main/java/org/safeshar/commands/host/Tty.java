package org.safeshar.commands.host;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/** POSIX {@code tty}, with {@code -s}. Somebody always sits at the machine's terminal. */
public final class Tty implements Command {
  @Override
  public int run(Invocation call) {
    if (!Options.parse(call.args(), "s", "silent=s", "quiet=s").has('s')) {
      call.out().append("/dev/tty\n");
    }
    return 0;
  }
}
