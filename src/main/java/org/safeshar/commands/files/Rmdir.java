package org.safeshar.commands.files;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/** POSIX {@code rmdir}, with GNU's {@code --ignore-fail-on-non-empty}. */
public final class Rmdir implements Command {
  private static final String IGNORE_FULL = "--ignore-fail-on-non-empty";

  @Override
  public int run(Invocation call) {
    List<String> args = new ArrayList<>(call.args());
    boolean ignoreFull = args.removeIf(IGNORE_FULL::equals);
    Options options = Options.parse(args, "p", "parents=p");
    return Operands.each(
        call,
        Operands.atLeast(1, options.operands()),
        path -> remove(call.files(), path, options.has('p'), ignoreFull));
  }

  private static boolean remove(FileView files, String start, boolean parents, boolean ignoreFull) {
    for (String path = start; ; path = PathNames.parent(path)) {
      Node node = files.get(path, false);
      if (Operands.isStandIn(node)) {
        files.remove(path);
        return true;
      }
      if (!(node instanceof Node.Directory folder)) {
        throw new FileException(path, FileException.Reason.NOT_A_DIRECTORY);
      }
      Operands.requireNoLinkBeforeSlash(files, path);
      if (ignoreFull && !folder.children().isEmpty()) {
        return true;
      }
      if (PathNames.endsInDots(path)) {
        throw new FileException(path, FileException.Reason.INVALID);
      }
      files.remove(path);
      if (!parents || PathNames.withoutTrailingSlashes(path).indexOf('/') < 0) {
        return true;
      }
    }
  }
}
