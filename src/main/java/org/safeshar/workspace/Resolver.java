package org.safeshar.workspace;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.workspace.FileException.Reason;

/**
 * Walks a path, following links, to the place it names. Nothing else interprets a path.
 *
 * @param host the files of the make-believe machine, or null if there is none around
 */
record Resolver(
    Node.Directory root,
    Node.Directory temporary,
    boolean rooted,
    @Nullable HostFiles host,
    SharedFiles sharedFiles,
    Budget budget) {
  private static final int LONGEST_NAME = 255;
  private static final int LONGEST_PATH = 4095;
  private static final int MOST_LINKS = 40;
  private static final int STEPS_PER_COMPONENT = 10;

  /** A name in a folder, and what is there. A root or a device has no parent. */
  record Place(Node.@Nullable Directory parent, String name, @Nullable Node node) {}

  /** Makes a folder that is missing on the way. */
  interface FolderMaker {
    Node.Directory make(Node.Directory parent, String name);
  }

  /** Goes on through folders that are not there, and makes none. */
  static final class Imagining implements FolderMaker {
    @Override
    public Node.Directory make(Node.Directory parent, String name) {
      Node.Directory folder = new Node.Directory(0755, parent.origin());
      folder.parent = parent;
      folder.name = name;
      return folder;
    }
  }

  /**
   * Resolves a path. A folder that is missing on the way is an error unless there is a maker.
   *
   * @return the place, or null if the path leaves the workspace at any point
   */
  @Nullable Place resolve(
      Node.Directory start, String path, boolean followLast, @Nullable FolderMaker maker) {
    if (path.isEmpty()) {
      throw new FileException(path, Reason.MISSING);
    }
    Deque<String> pending = new ArrayDeque<>();
    Node current = enter(start, path, pending);
    boolean wantsFolder = path.endsWith("/");
    int links = 0;
    while (current instanceof Node.Directory folder && !pending.isEmpty()) {
      budget.visit(STEPS_PER_COMPONENT);
      String name = pending.pop();
      if (name.equals(".") || name.equals("..")) {
        current = name.equals(".") ? folder : above(folder, maker != null);
        continue;
      }
      if (name.length() > LONGEST_NAME) {
        throw new FileException(path, Reason.NAME_TOO_LONG);
      }
      Node child = childOf(folder, name);
      boolean last = pending.isEmpty();
      if (child instanceof Node.Symlink link && (!last || followLast || wantsFolder)) {
        if (++links > MOST_LINKS) {
          throw new FileException(path, Reason.TOO_MANY_LINKS);
        }
        current = enter(folder, link.target(), pending);
      } else if (child instanceof Node.File file
          && !last
          && maker != null
          && file.content().standsForHostFile()) {
        // What was copied from the host turns out to be a folder.
        current = maker.make(folder, name);
      } else if (child instanceof Node.File && (!last || wantsFolder)) {
        throw new FileException(path, Reason.NOT_A_DIRECTORY);
      } else if (last) {
        sharedFiles.lookedUp(folder, name, child);
        return new Place(folder, name, child);
      } else if (child != null) {
        current = child;
      } else if (host == null && climbsOut(folder, pending)) {
        return null;
      } else if (maker != null) {
        current = maker.make(folder, name);
      } else {
        throw new FileException(path, Reason.MISSING);
      }
    }
    if (current instanceof Node.Directory folder) {
      return new Place(folder.parent, folder.name, folder);
    }
    return current == null || !pending.isEmpty() ? null : new Place(null, path, current);
  }

  /** Linux stays at its root. Where that is the target, only a look may go by way of that. */
  private Node.@Nullable Directory above(Node.Directory folder, boolean used) {
    if (host == null || (host.isTarget && folder == root && used)) {
      return folder.parent;
    }
    return host.above(folder, root);
  }

  private @Nullable Node childOf(Node.Directory folder, String name) {
    boolean atTop = host != null && folder == host.top;
    if (atTop && name.equals("tmp")) {
      return temporary;
    }
    boolean mounted = atTop && folder != root && name.equals(Workspace.ROOT_NAME);
    return mounted ? root : folder.children.get(name);
  }

  /** Whether the rest of a path would leave the tree once the missing folder existed. */
  private boolean climbsOut(Node.Directory folder, Deque<String> rest) {
    budget.visit(rest.size());
    int depth = depthOf(folder) + 1;
    for (String name : rest) {
      depth += name.equals("..") ? -1 : name.equals(".") ? 0 : 1;
      if (depth < 0) {
        return true;
      }
    }
    return false;
  }

  static int depthOf(Node.Directory folder) {
    int depth = 0;
    for (Node.Directory above = folder.parent; above != null; above = above.parent) {
      depth++;
    }
    return depth;
  }

  /** Queues a path's components, and returns where they start from, or null if that is outside. */
  private @Nullable Node enter(Node.Directory from, String path, Deque<String> pending) {
    if (path.length() > LONGEST_PATH) {
      throw new FileException(path, Reason.NAME_TOO_LONG);
    }
    budget.visit(path.length());
    for (int end = path.length(); end > 0; ) {
      int slash = path.lastIndexOf('/', end - 1);
      if (slash + 1 < end) {
        pending.push(path.substring(slash + 1, end));
      }
      end = slash;
    }
    if (!path.startsWith("/")) {
      return from;
    }
    if (host != null) {
      Node device = path.startsWith("/dev/") ? device(path.substring("/dev/".length())) : null;
      if (device != null) {
        pending.clear();
      }
      return device != null ? device : host.top;
    }
    String first = pending.isEmpty() ? "." : pending.pop();
    if ((first.equals("usr") || first.equals("var")) && "tmp".equals(pending.peek())) {
      first = pending.pop();
    }
    return switch (first) {
      case Workspace.ROOT_NAME -> root;
      case "tmp" -> temporary;
      case "dev" -> device(pending);
      default -> {
        pending.push(first);
        yield rooted ? root : null;
      }
    };
  }

  private @Nullable Node device(Deque<String> pending) {
    String name = String.join("/", pending);
    pending.clear();
    return device(name);
  }

  private @Nullable Node device(String name) {
    Integer descriptor =
        switch (name) {
          case "null" -> Node.Device.NULL;
          case "tty" -> Node.Device.TERMINAL;
          case "stdin", "fd/0" -> 0;
          case "stdout", "fd/1" -> 1;
          case "stderr", "fd/2" -> 2;
          default ->
              name.startsWith("fd/") && name.length() <= 7 && Ascii.isNumber(name.substring(3))
                  ? Integer.valueOf(name.substring(3))
                  : null;
        };
    return descriptor == null ? null : new Node.Device(descriptor, root.origin());
  }
}
