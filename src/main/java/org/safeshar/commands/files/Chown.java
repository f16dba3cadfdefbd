package org.safeshar.commands.files;

import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/**
 * POSIX {@code chown} and {@code chgrp}, and BSD's {@code chflags}.
 *
 * <p>Deviation: any owner or flag is accepted and has no effect. The files must still exist inside.
 */
public final class Chown implements Command {
  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "cfhHLPRv",
            "changes=c",
            "verbose=v",
            "recursive=R",
            "no-dereference=h",
            "silent=f",
            "quiet=f");
    List<String> operands = Operands.atLeast(2, options.operands());
    boolean follow = options.has('R') ? options.has('H') || options.has('L') : !options.has('h');
    return Operands.each(
        call,
        operands.subList(1, operands.size()),
        path -> {
          call.files().setOwner(path, operands.get(0), follow);
          return true;
        });
  }
}
