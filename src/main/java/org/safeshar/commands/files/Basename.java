package org.safeshar.commands.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;

/** POSIX {@code basename}, with GNU's {@code -a} and {@code -s}. */
public final class Basename implements Command {
  @Override
  public int run(Invocation call) {
    // Options end at the first operand, so that a suffix can begin with a dash.
    List<String> args = new ArrayList<>(call.args());
    if (!args.isEmpty() && !args.get(0).startsWith("-")) {
      args.add(0, "--");
    }
    Options options = Options.parse(args, "as:", "multiple=a", "suffix=s");
    List<String> paths = Operands.atLeast(1, options.operands());
    String suffix = Objects.requireNonNullElse(options.value('s'), "");
    if (!options.has('a') && !options.has('s') && paths.size() > 1) {
      if (paths.size() > 2) {
        throw new UsageException(1, "extra operand");
      }
      suffix = paths.get(1);
      paths = paths.subList(0, 1);
    }
    for (String path : paths) {
      String base = PathNames.base(path);
      int cut = base.length() > suffix.length() && base.endsWith(suffix) ? suffix.length() : 0;
      call.out().append(base.substring(0, base.length() - cut) + "\n");
    }
    return 0;
  }
}
