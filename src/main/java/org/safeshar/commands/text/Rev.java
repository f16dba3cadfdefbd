package org.safeshar.commands.text;

import org.safeshar.bytes.LineReader;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/** {@code rev}, which POSIX lacks. A character is a byte. */
public final class Rev implements Command {
  @Override
  public int run(Invocation call) {
    OperandReader inputs = new OperandReader(call, Options.parse(call.args(), "").inputs());
    while (inputs.next()) {
      for (LineReader line = LineReader.whole(inputs.content().bytes(), call.budget());
          line.next(); ) {
        call.budget().step(10L + line.length());
        call.out()
            .append(new StringBuilder(line.text()).reverse() + (line.terminated() ? "\n" : ""));
      }
    }
    return inputs.failed() ? 1 : 0;
  }
}
