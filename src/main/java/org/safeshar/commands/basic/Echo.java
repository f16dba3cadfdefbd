package org.safeshar.commands.basic;

import java.util.List;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.text.Escapes;

/**
 * POSIX echo with the XSI escapes, as dash has it: a first argument {@code -n} is the only option.
 */
public final class Echo implements Command {
  @Override
  public int run(Invocation call) {
    List<String> args = call.args();
    boolean lineFeed = args.isEmpty() || !args.get(0).equals("-n");
    int first = lineFeed ? 0 : 1;
    BytesBuilder out = call.out();
    for (int i = first; i < args.size(); i++) {
      if (i > first) {
        out.append(' ');
      }
      String arg = args.get(i);
      if (arg.indexOf('\\') < 0) {
        out.append(arg);
        continue;
      }
      call.budget().step(arg.length());
      StringBuilder decoded = new StringBuilder(arg.length());
      boolean more = Escapes.ECHO.decode(arg, decoded);
      out.append(decoded.toString());
      if (!more) {
        return 0;
      }
    }
    if (lineFeed) {
      out.append('\n');
    }
    return 0;
  }
}
