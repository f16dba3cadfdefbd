package org.safeshar.commands.host;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;

/** POSIX {@code uname}, with GNU's {@code -i -o -p}, and {@code arch}. */
public final class Uname implements Command {
  private static final String FIELDS = "snrvmpio";
  private static final String MACHINE = "x86_64";
  private static final String UNKNOWN = "unknown";
  private static final List<String> VALUES =
      List.of(
          "Linux", MachineFacts.NAME, "6.1.0", "#1 SMP", MACHINE, UNKNOWN, UNKNOWN, "GNU/Linux");

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "a" + FIELDS,
            "all=a",
            "kernel-name=s",
            "nodename=n",
            "kernel-release=r",
            "kernel-version=v",
            "machine=m",
            "processor=p",
            "hardware-platform=i",
            "operating-system=o");
    if (!options.operands().isEmpty()) {
      throw new UsageException(1, "extra operand");
    }
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < FIELDS.length(); i++) {
      if (options.has('a') ? !VALUES.get(i).equals(UNKNOWN) : options.has(FIELDS.charAt(i))) {
        shown.add(VALUES.get(i));
      }
    }
    String byDefault = call.name().equals("arch") ? MACHINE : VALUES.get(0);
    call.out().append((shown.isEmpty() ? byDefault : String.join(" ", shown)) + "\n");
    return 0;
  }
}
