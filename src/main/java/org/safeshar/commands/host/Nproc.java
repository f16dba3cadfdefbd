package org.safeshar.commands.host;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;

/** GNU {@code nproc}, which POSIX lacks. */
public final class Nproc implements Command {
  @Override
  public int run(Invocation call) {
    String ignored = Options.parse(call.args(), "I:", "all=A", "ignore=I").value('I');
    Cursor digits = new Cursor(ignored == null ? "0" : ignored);
    long spare = digits.number(-1);
    if (spare < 0 || !digits.atEnd()) {
      throw new UsageException(1, "invalid number");
    }
    call.out().append(Math.max(1, MachineFacts.PROCESSORS - spare) + "\n");
    return 0;
  }
}
