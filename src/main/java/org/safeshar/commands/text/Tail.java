package org.safeshar.commands.text;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;

/**
 * POSIX tail without {@code -f}, with the old {@code +3} and {@code -3}, and GNU's {@code -q -v}.
 */
public final class Tail implements Command {
  @Override
  public int run(Invocation call) {
    Excerpts excerpts = new Excerpts(call);
    long count = excerpts.count();
    return excerpts.print(
        bytes ->
            bytes.slice(
                excerpts.sign() == '+'
                    ? excerpts.afterFirst(bytes, count - 1)
                    : excerpts.beforeLast(bytes, count)));
  }
}
