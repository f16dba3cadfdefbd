package org.safeshar.commands.host;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;

/**
 * POSIX {@code tput} and {@code stty}, and {@code clear}, for a terminal of 80 by 24 that needs no
 * control sequences and has no settings.
 */
public final class Tput implements Command {
  @Override
  public int run(Invocation call) {
    for (String capability : call.args()) {
      call.out()
          .append(
              switch (capability) {
                case "cols" -> "80\n";
                case "lines" -> "24\n";
                case "colors" -> "-1\n";
                case "size" -> "24 80\n";
                default -> "";
              });
    }
    return 0;
  }
}
