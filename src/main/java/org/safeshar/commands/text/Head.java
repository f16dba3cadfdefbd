package org.safeshar.commands.text;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;

/**
 * POSIX head, with the old {@code -5} and GNU's {@code -c -q -v} and negative counts. Counting
 * lines, it consumes the whole of a pipe, where GNU's stops at the end of a block.
 */
public final class Head implements Command {
  @Override
  public int run(Invocation call) {
    Excerpts excerpts = new Excerpts(call);
    long count = excerpts.count();
    return excerpts.print(
        bytes ->
            bytes.slice(
                0,
                excerpts.sign() == '-'
                    ? excerpts.beforeLast(bytes, count)
                    : excerpts.afterFirst(bytes, count)));
  }
}
