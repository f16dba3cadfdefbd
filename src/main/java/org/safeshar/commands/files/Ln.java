package org.safeshar.commands.files;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code ln} without {@code -L}, and with GNU's {@code -n -r -t -T -v} and BSD's {@code -h}.
 */
public final class Ln implements Command {
  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "sfnhPrt:Tv",
            "relative=r",
            "verbose=v",
            "symbolic=s",
            "force=f",
            "no-dereference=n",
            "target-directory=t",
            "no-target-directory=T");
    if (options.has('r') && !options.has('s')) {
      throw new UsageException(1, "cannot do --relative without --symbolic");
    }
    Destination destination =
        options.operands().size() == 1 && !options.has('t')
            ? new Destination(options.operands(), ".", true)
            : Destination.of(call.files(), options, !options.has('n') && !options.has('h'));
    return Operands.each(
        call, destination.sources(), path -> link(call, options, path, destination.pathFor(path)));
  }

  private static boolean link(Invocation call, Options options, String target, String path) {
    FileView files = call.files();
    boolean symbolic = options.has('s');
    Node source = symbolic ? files.find(target, true) : files.get(target, false);
    if (!symbolic && source instanceof Node.Directory) {
      return Operands.fail(call, target, "hard link not allowed for directory");
    }
    Node existing = files.find(path, false);
    if (existing != null && options.has('f')) {
      if (existing instanceof Node.Directory) {
        return Operands.fail(call, path, "cannot overwrite directory");
      }
      if (existing == source && isSameName(files, target, path)) {
        return Operands.fail(call, target, "is the same file as " + path);
      }
      files.remove(path);
    }
    String text =
        options.has('r') ? Realpath.relative(call, target, PathNames.parent(path)) : target;
    if (symbolic) {
      files.symlink(text, path);
    } else {
      files.link(target, path);
    }
    return Operands.tell(call, options, "'" + path + (symbolic ? "' -> '" : "' => '") + text + "'");
  }

  private static boolean isSameName(FileView files, String one, String other) {
    return PathNames.base(one).equals(PathNames.base(other))
        && files.find(PathNames.parent(one), true) == files.find(PathNames.parent(other), true);
  }
}
