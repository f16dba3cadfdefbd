package org.safeshar.commands.host;

import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;

/** {@code hostname}, which POSIX lacks. Addresses, and setting the name, are left to the host. */
public final class Hostname implements Command {
  private static final List<String> NAMES = List.of("-f", "-s", "--fqdn", "--long", "--short");

  @Override
  public int run(Invocation call) {
    if (!NAMES.containsAll(call.args())) {
      return call.leaveToHost();
    }
    call.out().append(MachineFacts.NAME + "\n");
    return 0;
  }
}
