package org.safeshar.commands.host;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;

/** POSIX {@code getconf} for the values that installers ask for. Others are left to the host. */
public final class Getconf implements Command {
  @Override
  public int run(Invocation call) {
    String value =
        switch (call.args().isEmpty() ? "" : call.args().get(0)) {
          case "LONG_BIT" -> "64";
          case "WORD_BIT" -> "32";
          case "PAGESIZE", "PAGE_SIZE", "PATH_MAX" -> "4096";
          case "NAME_MAX" -> "255";
          case "ARG_MAX" -> "2097152";
          case "CLK_TCK" -> "100";
          case "PATH", "CS_PATH" -> "/bin:/usr/bin";
          case "GNU_LIBC_VERSION" -> "glibc 2.36";
          case "_NPROCESSORS_ONLN", "_NPROCESSORS_CONF" ->
              Integer.toString(MachineFacts.PROCESSORS);
          default -> null;
        };
    if (value == null) {
      return call.leaveToHost();
    }
    call.out().append(value + "\n");
    return 0;
  }
}
