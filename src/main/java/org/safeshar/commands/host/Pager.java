package org.safeshar.commands.host;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.text.OperandReader;

/** {@code more} and {@code less} as they act in a pipe: like cat. Options have no effect. */
public final class Pager implements Command {
  @Override
  public int run(Invocation call) {
    List<String> files = new ArrayList<>(call.args());
    files.removeIf(arg -> arg.startsWith("-") || arg.startsWith("+"));
    OperandReader inputs = new OperandReader(call, files.isEmpty() ? List.of("-") : files);
    while (inputs.next()) {
      call.emit(inputs.content());
    }
    return 0;
  }
}
