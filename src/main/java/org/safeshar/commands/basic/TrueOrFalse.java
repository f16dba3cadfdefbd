package org.safeshar.commands.basic;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;

/** Not written yet. */
public final class TrueOrFalse implements Command {
  @Override
  public int run(Invocation call) {
    throw new UnsupportedException("this utility");
  }
}
