package org.safeshar.commands.files;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/** POSIX {@code pwd}. Deviation: the path is the workspace's own, and never holds a link. */
public final class Pwd implements Command {
  @Override
  public int run(Invocation call) {
    Options.parse(call.args(), "LP");
    call.out().append(call.files().workingDirectory() + "\n");
    return 0;
  }
}
