package org.safeshar.commands.host;

import java.util.List;
import java.util.Map;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/** {@code printenv}, which POSIX lacks. It lists the variables in the order of their names. */
public final class Printenv implements Command {
  @Override
  public int run(Invocation call) {
    List<String> names = Options.parse(call.args(), "").operands();
    Map<String, String> exported = call.exported();
    int status = 0;
    for (String name : names.isEmpty() ? exported.keySet() : names) {
      String value = exported.get(name);
      if (value == null) {
        status = 1;
      } else {
        call.budget().step(20 + value.length() / 2L);
        call.out().append((names.isEmpty() ? name + "=" : "") + value + "\n");
      }
    }
    return status;
  }
}
