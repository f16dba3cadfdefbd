package org.safeshar.commands.files;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code cp}, with GNU's {@code -a -d -n -t -T}. A copy shares the content of its source, and
 * so its checks.
 *
 * <p>Deviations: {@code -i} is always answered no, and {@code -a} does not keep hard links.
 */
public final class Cp implements Command {
  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "adfHiLnPpRrt:T",
            "archive=a",
            "force=f",
            "dereference=L",
            "no-dereference=P",
            "no-clobber=n",
            "recursive=R",
            "target-directory=t",
            "no-target-directory=T");
    Destination destination = Destination.of(call.files(), options, true);
    return Operands.each(
        call,
        destination.sources(),
        path -> new Copy(call, options).copy(path, destination.pathFor(path), 0));
  }

  /** The copying of one operand. */
  private static final class Copy {
    private final Invocation call;
    private final FileView files;
    private final boolean recursive;
    private final boolean preserve;
    private final boolean keepExisting;
    // The last option that says which links are followed: all (L), operands (H) or none.
    private char links;
    private @Nullable Node topOfCopy;

    Copy(Invocation call, Options options) {
      this.call = call;
      this.files = call.files();
      this.recursive = options.has('R') || options.has('r') || options.has('a');
      this.preserve = options.has('p') || options.has('a');
      this.keepExisting = options.has('i') || options.has('n');
      this.links = recursive ? 'P' : 'L';
      for (Map.Entry<Character, String> use : options.uses("adHLP")) {
        links = use.getKey();
      }
    }

    boolean copy(String from, String to, int depth) {
      Node source = files.get(from, links == 'L' || (links == 'H' && depth == 0));
      if (source instanceof Node.Directory folder) {
        return copyFolder(folder, from, to, depth);
      }
      Node existing = files.find(to, false);
      if (existing != null && keepExisting) {
        return true;
      }
      if (existing instanceof Node.Directory) {
        throw new FileException(to, FileException.Reason.IS_A_DIRECTORY);
      }
      if (source instanceof Node.Symlink link) {
        if (existing != null && (existing == link || existing == files.find(from, true))) {
          return Operands.fail(call, from, "is the same file as " + to);
        }
        if (existing != null) {
          files.remove(to);
        }
        files.symlink(link.target(), to);
        return true;
      }
      return copyFile(source, from, to, existing != null);
    }

    private boolean copyFile(Node source, String from, String to, boolean exists) {
      Node overwritten = exists ? files.lookUp(to, true) : null;
      if (overwritten == source) {
        return Operands.fail(call, from, "is the same file as " + to);
      }
      if (exists && overwritten == null) {
        return Operands.fail(call, to, "not writing through dangling symlink");
      }
      Content content = call.read(from.equals("-") ? "./-" : from);
      call.create(to, false).write(content);
      copyAttributes(source, files.get(to, true), !exists);
      return true;
    }

    private boolean copyFolder(Node.Directory source, String from, String to, int depth) {
      if (!recursive) {
        return Operands.fail(call, from, "-r not specified; omitting directory");
      }
      Node existing = files.find(to, false);
      if (source == topOfCopy || source == existing) {
        return Operands.fail(call, from, "cannot copy a directory into itself");
      }
      Node target = existing instanceof Node.Directory ? existing : files.makeDirectory(to, false);
      if (depth == 0) {
        topOfCopy = target;
      }
      boolean copied =
          Operands.eachChild(
              call,
              source,
              depth,
              name -> copy(PathNames.join(from, name), PathNames.join(to, name), depth + 1));
      copyAttributes(source, target, existing == null);
      return copied;
    }

    private void copyAttributes(Node source, Node target, boolean isNew) {
      if (preserve) {
        target.setMode(source.mode());
        target.setModified(source.modified());
      } else if (isNew) {
        target.setMode(source.mode() & 0777 & ~files.umask());
      }
    }
  }
}
