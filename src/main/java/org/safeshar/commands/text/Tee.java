package org.safeshar.commands.text;

import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.FileException;

/** POSIX tee. It passes on its input as it is, so that checks follow the bytes. */
public final class Tee implements Command {
  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "ai", "append=a", "ignore-interrupts=i");
    Content input = call.stdin();
    int status = 0;
    for (String path : options.operands()) {
      try {
        call.create(path, options.has('a')).write(input);
      } catch (FileException e) {
        call.error(e);
        status = 1;
      }
    }
    call.emit(input);
    return status;
  }
}
