package org.safeshar.commands.files;

import java.util.List;
import org.safeshar.bytes.Latin1;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.model.FindingCode;
import org.safeshar.workspace.FileException;

/** POSIX {@code mkfifo}, and {@code mknod}. Deviation: both are always refused. */
public final class Mknod implements Command {
  private static final int STEPS_PER_REFUSAL = 100;

  @Override
  public int run(Invocation call) {
    List<String> operands =
        Operands.atLeast(1, Options.parse(call.args(), "m:", "mode=m").operands());
    List<String> paths = call.name().equals("mknod") ? operands.subList(0, 1) : operands;
    return Operands.each(call, paths, path -> refuse(call, path));
  }

  private static boolean refuse(Invocation call, String path) {
    call.budget().step(STEPS_PER_REFUSAL);
    String message = "refused " + Latin1.quote(path) + ": it would be a special file";
    call.journal().report(FindingCode.SPECIAL_FILE, Latin1.decode(path), message);
    throw new FileException(path, FileException.Reason.REFUSED);
  }
}
