package org.safeshar.commands.host;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;

/**
 * POSIX {@code id} and {@code logname}, and {@code whoami} and {@code groups}, for root. Only the
 * host knows of other users, so a question about one is left to it. Root is a guess, since a script
 * that refuses root would be run by somebody else.
 */
public final class Id implements Command {
  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(call.args(), "aGgnru", "groups=G", "group=g", "name=n", "real=r", "user=u");
    for (String user : options.operands()) {
      if (!user.equals(MachineFacts.USER) && !user.equals("0")) {
        return call.leaveToHost();
      }
    }
    call.files().guessed();
    call.out().append(answer(call.name(), options) + "\n");
    return 0;
  }

  private static String answer(String program, Options options) {
    if (!program.equals("id")) {
      return options.operands().isEmpty()
          ? MachineFacts.USER
          : MachineFacts.USER + " : " + MachineFacts.USER;
    }
    long choices = "Ggu".chars().filter(letter -> options.has((char) letter)).count();
    if (choices > 1) {
      throw new UsageException(1, "cannot print \"only\" of more than one choice");
    } else if (choices == 1) {
      return options.has('n') ? MachineFacts.USER : "0";
    } else if (options.has('n') || options.has('r')) {
      throw new UsageException(1, "cannot print only names or real IDs in default format");
    }
    String id = "=0(" + MachineFacts.USER + ")";
    return "uid" + id + " gid" + id + " groups" + id;
  }
}
