package org.safeshar.commands.text;

import org.safeshar.bytes.Bytes;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/** GNU {@code tac}, which POSIX lacks, without options. */
public final class Tac implements Command {
  private static final int STEPS_PER_LINE = 30;

  @Override
  public int run(Invocation call) {
    OperandReader inputs = new OperandReader(call, Options.parse(call.args(), "").inputs());
    while (inputs.next()) {
      Bytes text = inputs.content().bytes();
      call.budget().step(2 * text.length());
      long end = text.length();
      for (long start = end - 1; start >= 0; start--) {
        if (start == 0 || text.at(start - 1) == '\n') {
          call.budget().step(STEPS_PER_LINE);
          call.out().append(text.slice(start, end));
          end = start;
        }
      }
    }
    return inputs.failed() ? 1 : 0;
  }
}
