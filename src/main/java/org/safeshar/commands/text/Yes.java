package org.safeshar.commands.text;

import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/**
 * {@code yes}, which POSIX lacks. Deviation: the stages of a pipeline run in turn, so it stops
 * after as many lines as fill a pipe. Asking head for more is unsupported.
 */
public final class Yes implements Command {
  private static final int PIPE = 64 << 10;

  @Override
  public int run(Invocation call) {
    List<String> words = Options.parse(call.args(), "").operands();
    String line = (words.isEmpty() ? "y" : String.join(" ", words)) + "\n";
    call.budget().step(PIPE / 4);
    call.emit(call.computed(Bytes.ofLatin1(line.repeat(PIPE / line.length() + 1))).endless(true));
    return 0;
  }
}
