package org.safeshar.commands.host;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/** GNU {@code sync}. There is nothing to flush, but the files that it names must exist. */
public final class Sync implements Command {
  @Override
  public int run(Invocation call) {
    for (String path : Options.parse(call.args(), "df", "data=d", "file-system=f").operands()) {
      call.files().get(path, true);
    }
    return 0;
  }
}
