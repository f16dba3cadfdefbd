package org.safeshar.commands.basic;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;

/** POSIX {@code true} and {@code false}, which take no notice of their arguments. */
public final class TrueOrFalse implements Command {
  @Override
  public int run(Invocation call) {
    return call.name().equals("true") ? 0 : 1;
  }
}
