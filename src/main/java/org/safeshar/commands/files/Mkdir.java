package org.safeshar.commands.files;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code mkdir}. Deviations: missing parents are made, with a note, even without -p, and
 * {@code -v} prints nothing.
 */
public final class Mkdir implements Command {
  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "pm:v", "verbose=v", "parents=p", "mode=m");
    String text = options.value('m');
    FileView files = call.files();
    int mode =
        text == null
            ? 0777 & ~files.umask()
            : ModeChange.apply(text, 0777, true, files.umask(), call.budget());
    return Operands.each(
        call,
        Operands.atLeast(1, options.operands()),
        path -> make(files, path, mode, options.has('p')));
  }

  static boolean make(FileView files, String path, int mode, boolean parents) {
    try {
      files.makeDirectory(path, parents).setMode(mode);
    } catch (FileException e) {
      boolean exists = e.reason() == FileException.Reason.EXISTS;
      if (!(parents && exists && files.lookUp(path, true) instanceof Node.Directory)) {
        throw e;
      }
    }
    return true;
  }
}
