package org.safeshar.commands.files;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/** POSIX {@code rmdir}, with GNU's {@code -v} and {@code --ignore-fail-on-non-empty}. */
public final class Rmdir implements Command {
  private static final String IGNORE_FULL = "--ignore-fail-on-non-empty";

  @Override
  public int run(Invocation call) {
    List<String> args = new ArrayList<>(call.args());
    boolean ignoreFull = args.removeIf(IGNORE_FULL::equals);
    Options options = Options.parse(args, "pv", "parents=p", "verbose=v");
    return Operands.each(
        call,
        Operands.atLeast(1, options.operands()),
        path -> remove(call, options, path, ignoreFull));
  }

  private static boolean remove(
      Invocation call, Options options, String start, boolean ignoreFull) {
    FileView files = call.files();
    for (String path = start; ; path = PathNames.parent(path)) {
      Operands.tell(call, options, "rmdir: removing directory, '" + path + "'");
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
      if (!options.has('p') || PathNames.withoutTrailingSlashes(path).indexOf('/') < 0) {
        return true;
      }
    }
  }
}
