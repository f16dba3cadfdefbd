package org.safeshar.commands.files;

import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code rm}, with {@code -d} and {@code -v}.
 *
 * <p>Deviations: {@code -i} is always answered no, and {@code -I} yes. An outside path is refused
 * even with {@code -f}, and {@code link/} is left alone.
 */
public final class Rm implements Command {
  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "fIiRrdv",
            "verbose=v",
            "one-file-system=X",
            "preserve-root=X",
            "no-preserve-root=X",
            "force=f",
            "recursive=r",
            "dir=d");
    List<String> paths = Operands.atLeast(options.has('f') ? 0 : 1, options.operands());
    boolean declined = Operands.declines(options, "fi");
    return Operands.each(call, paths, path -> removeOperand(call, options, path, declined));
  }

  private static boolean removeOperand(
      Invocation call, Options options, String path, boolean declined) {
    FileView files = call.files();
    Node node;
    try {
      node = files.get(path, false);
    } catch (FileException e) {
      if (options.has('f') && e.reason() != FileException.Reason.REFUSED) {
        return true;
      }
      throw e;
    }
    boolean recursive = options.has('r') || options.has('R');
    if (node instanceof Node.Directory && !recursive && !options.has('d')) {
      throw new FileException(path, FileException.Reason.IS_A_DIRECTORY);
    }
    if (PathNames.endsInDots(path)) {
      return Operands.fail(call, path, "refusing to remove '.' or '..'");
    }
    Operands.requireNoLinkBeforeSlash(files, path);
    return declined || remove(call, options, path, recursive, 0);
  }

  private static boolean remove(
      Invocation call, Options options, String path, boolean recursive, int depth) {
    if (recursive
        && call.files().get(path, false) instanceof Node.Directory folder
        && !Operands.eachChild(
            call,
            folder,
            depth,
            name -> remove(call, options, PathNames.join(path, name), true, depth + 1))) {
      return false;
    }
    boolean folder = options.has('v') && call.files().find(path, false) instanceof Node.Directory;
    call.files().remove(path);
    return Operands.tell(call, options, "removed " + (folder ? "directory '" : "'") + path + "'");
  }
}
