package org.safeshar.commands.encoding;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;

/** Not written yet. */
public final class Base64Command implements Command {
  @Override
  public int run(Invocation call) {
    throw new UnsupportedException("this utility");
  }
}
