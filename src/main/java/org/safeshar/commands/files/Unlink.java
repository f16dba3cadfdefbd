package org.safeshar.commands.files;

import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.Node;

/** POSIX {@code unlink}. */
public final class Unlink implements Command {
  @Override
  public int run(Invocation call) {
    List<String> operands = Options.parse(call.args(), "").operands();
    if (operands.size() != 1) {
      throw new UsageException(1, "one operand is needed");
    }
    String path = operands.get(0);
    if (call.files().get(path, false) instanceof Node.Directory) {
      throw new FileException(path, FileException.Reason.IS_A_DIRECTORY);
    }
    call.files().remove(path);
    return 0;
  }
}
