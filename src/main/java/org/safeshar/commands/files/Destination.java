package org.safeshar.commands.files;

import java.util.List;
import org.safeshar.commands.Options;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * Where cp, mv and ln put their sources.
 *
 * @param sources the operands that are not the destination
 * @param path the last operand, or the value of {@code -t}
 * @param folder whether the sources go into the path rather than onto it
 */
record Destination(List<String> sources, String path, boolean folder) {
  /** Reads the operands, with {@code -t} and {@code -T}. */
  static Destination of(FileView files, Options options, boolean followLink) {
    String named = options.value('t');
    List<String> operands = Operands.atLeast(named == null ? 2 : 1, options.operands());
    List<String> sources = named == null ? operands.subList(0, operands.size() - 1) : operands;
    String path = named == null ? operands.get(sources.size()) : named;
    // A link that leads outside may name a folder, so it is refused unless -n or -T is given.
    boolean link = files.lookUp(path, false) instanceof Node.Symlink;
    boolean follow = followLink && !options.has('T');
    Node node = follow && link ? files.lookUp(path, true) : files.find(path, false);
    boolean folder = node instanceof Node.Directory && !options.has('T');
    if (node == null && !link && !options.has('T') && files.host() != null) {
      folder = named != null || sources.size() > 1 || isMeantAsFolder(files, path, sources.get(0));
      if (folder) {
        files.enter(path);
      }
    }
    if (!folder && (named != null || sources.size() > 1)) {
      throw new FileException(path, FileException.Reason.NOT_A_DIRECTORY);
    }
    return new Destination(sources, path, folder);
  }

  /** A machine makes a missing folder, but {@code mv old new/} gives a folder its new name. */
  private static boolean isMeantAsFolder(FileView files, String path, String source) {
    String name = PathNames.base(path);
    boolean usual = name.endsWith(".d") || name.endsWith("-enabled") || name.equals("bin");
    return (path.endsWith("/") || (path.startsWith("/") && usual))
        && !(files.find(source, true) instanceof Node.Directory)
        && (path.endsWith("/") || !name.equals(PathNames.base(source)));
  }

  /** Returns the new name of a source. */
  String pathFor(String source) {
    return folder ? PathNames.join(path, PathNames.base(source)) : path;
  }
}
