package org.safeshar.commands.files;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code cp}, with GNU's {@code -a -b -d -l -n -s -t -T -u -v --parents --preserve
 * --remove-destination}. A copy shares the content of its source, and so its checks.
 *
 * <p>Deviations: {@code -i} is always answered no, and {@code -a} does not keep hard links.
 */
public final class Cp implements Command {
  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "abdfHiLlnPpRrst:Tuvx",
            "backup=b",
            "link=l",
            "symbolic-link=s",
            "update=u",
            "verbose=v",
            "one-file-system=x",
            "reflink=x",
            "sparse=x",
            "parents=D",
            "preserve=K",
            "no-preserve=N",
            "remove-destination=U",
            "archive=a",
            "force=f",
            "dereference=L",
            "no-dereference=P",
            "no-clobber=n",
            "recursive=R",
            "target-directory=t",
            "no-target-directory=T");
    Destination destination = Destination.of(call.files(), options, true);
    Copy copy = new Copy(call, options);
    return Operands.each(
        call,
        destination.sources(),
        path -> {
          String to =
              options.has('D')
                  ? withParents(call.files(), path, destination)
                  : destination.pathFor(path);
          return copy.operand(path, to);
        });
  }

  /** Returns the whole of a source's path below the destination, after making its folders. */
  private static String withParents(FileView files, String source, Destination destination) {
    if (!destination.folder()) {
      throw new UsageException(1, "with --parents, the destination must be a directory");
    }
    files.get(source, false);
    String to = PathNames.join(destination.path(), source);
    Mkdir.make(files, PathNames.parent(to), 0777 & ~files.umask(), true);
    return to;
  }

  /** What the options say of one attribute of the source. */
  private enum Keeping {
    KEPT,
    DROPPED,
    UNSAID;

    static Keeping of(String attribute, Options options) {
      Keeping keeping = UNSAID;
      for (Map.Entry<Character, String> use : options.uses("apKN")) {
        String list = use.getValue();
        if (list.isEmpty() || list.contains("all") || list.contains(attribute)) {
          keeping = use.getKey() == 'N' ? DROPPED : KEPT;
        }
      }
      return keeping;
    }
  }

  /** The copying of one call. */
  private static final class Copy {
    private final Invocation call;
    private final FileView files;
    private final boolean recursive;
    private final Options options;
    private final Keeping mode;
    private final Keeping time;
    private final boolean keepExisting;
    // The last option that says which links are followed: all (L), operands (H) or none.
    private char links;
    private @Nullable Node topOfCopy;

    Copy(Invocation call, Options options) {
      this.call = call;
      this.files = call.files();
      this.recursive = options.has('R') || options.has('r') || options.has('a');
      this.options = options;
      this.mode = Keeping.of("mode", options);
      this.time = Keeping.of("timestamps", options);
      this.keepExisting = options.has('i') || options.has('n');
      this.links = recursive ? 'P' : 'L';
      for (Map.Entry<Character, String> use : options.uses("adHLP")) {
        links = use.getKey();
      }
    }

    boolean operand(String from, String to) {
      topOfCopy = null;
      return copy(from, to, 0);
    }

    private boolean copy(String from, String to, int depth) {
      Node source = files.get(from, links == 'L' || (links == 'H' && depth == 0));
      if (source instanceof Node.Directory folder) {
        return copyFolder(folder, from, to, depth);
      }
      Node existing = files.find(to, false);
      if (existing != null
          && (keepExisting || (options.has('u') && !Operands.isNewer(source, existing)))) {
        return true;
      }
      if (existing instanceof Node.Directory) {
        throw new FileException(to, FileException.Reason.IS_A_DIRECTORY);
      }
      Operands.tell(call, options, "'" + from + "' -> '" + to + "'");
      if (existing != source && Backup.make(call, options, to)) {
        existing = null;
      }
      boolean linking = options.has('l') || options.has('s');
      if (existing != null
          && existing != source
          && (options.has('U') || (linking && options.has('f')))) {
        files.remove(to);
        existing = null;
      }
      if (linking) {
        return link(from, to);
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

    private boolean link(String from, String to) {
      if (options.has('l')) {
        boolean follows = links == 'L' && files.get(from, false) instanceof Node.Symlink;
        files.link(follows ? Realpath.relative(call, from, ".") : from, to);
      } else if (from.startsWith("/")
          || files.find(PathNames.parent(to), true) == files.find(".", true)) {
        files.symlink(from, to);
      } else {
        return Operands.fail(
            call, to, "can make relative symbolic links only in current directory");
      }
      return true;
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
      if (existing == null) {
        Operands.tell(call, options, "'" + from + "' -> '" + to + "'");
      }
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
      if (mode == Keeping.KEPT) {
        target.setMode(source.mode());
      } else if (isNew && mode == Keeping.UNSAID) {
        target.setMode(source.mode() & 0777 & ~files.umask());
      }
      if (time == Keeping.KEPT) {
        target.setModified(source.modified());
      }
    }
  }
}
