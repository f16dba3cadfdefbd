package org.safeshar.workspace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.model.Action;
import org.safeshar.model.FindingCode;

/**
 * The files of a make-believe machine: the folders that every Linux has, and stand-ins for whatever
 * else a script expects to find. It tells the {@link Host} what is done to them.
 */
final class HostFiles {
  /** Where a script finds its own text, in its folder. Some test that their name ends so. */
  static final String SCRIPT_NAME = ".archive.sh";

  private static final int MOST_LEVELS_ABOVE = 8;
  private static final String FOLDERS =
      """
      bin boot dev etc etc/cron.d etc/default etc/init.d etc/profile.d etc/systemd \
      etc/systemd/system home lib lib64 media mnt opt proc root run sbin srv sys usr usr/bin \
      usr/include usr/lib usr/local usr/local/bin usr/local/etc usr/local/include usr/local/lib \
      usr/local/sbin usr/local/share usr/sbin usr/share usr/src var var/cache var/lib var/log \
      var/run var/spool""";

  final Host machine;
  final Node.Directory top;
  final boolean isTarget;
  private final Set<Node> usual = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Node.Directory> levelsAbove = new ArrayList<>();
  private boolean anyStandIn;
  private String removedPath = "";
  private @Nullable String removedMember;

  /** Adds the usual folders to a top, where their names are free. They are nobody's entries. */
  HostFiles(Host machine, Node.Directory top, boolean isTarget) {
    this.machine = machine;
    this.top = top;
    this.isTarget = isTarget;
    for (String path : FOLDERS.split(" ", -1)) {
      add(path, new Node.Directory(0755, top.origin()));
    }
    add("var/tmp", new Node.Symlink("/tmp", top.origin()));
    add("usr/tmp", new Node.Symlink("/tmp", top.origin()));
  }

  private void add(String path, Node node) {
    List<String> names = Names.split(path);
    String name = names.remove(names.size() - 1);
    Node parent = top;
    for (String step : names) {
      parent = parent instanceof Node.Directory folder ? folder.children.get(step) : null;
    }
    if (parent instanceof Node.Directory folder
        && folder.children.putIfAbsent(name, node) == null) {
      usual.add(node);
      if (node instanceof Node.Directory inner) {
        inner.parent = folder;
        inner.name = name;
      }
    }
  }

  /**
   * Returns a folder's parent. Nobody knows where the script's folder stands on a real machine, so
   * the folders above it are none of those that have names.
   */
  Node.Directory above(Node.Directory folder, Node.Directory own) {
    int level = folder == own && !isTarget ? 0 : levelsAbove.indexOf(folder) + 1;
    if (level == 0 && (folder != own || isTarget)) {
      return folder.parent == null ? top : folder.parent;
    }
    if (level == levelsAbove.size() && level < MOST_LEVELS_ABOVE) {
      Resolver.Imagining unlisted = new Resolver.Imagining();
      levelsAbove.add(
          unlisted.make(level == 0 ? unlisted.make(top, Workspace.ROOT_NAME) : folder, ".."));
    }
    return levelsAbove.get(Math.min(level, MOST_LEVELS_ABOVE - 1));
  }

  /** Returns the folders that a path can name without looking anything up. */
  List<Node.Directory> unnamed() {
    List<Node.Directory> folders = new ArrayList<>(levelsAbove);
    folders.add(top);
    return folders;
  }

  /** A try above the script's folder counts even if it fails here, where that holds nothing. */
  void located(String spelling) {
    if (spelling.startsWith("/" + Workspace.ROOT_NAME + "/..")) {
      machine.strays(spelling);
    }
  }

  /** Returns a spelling as a path of the host, or null in the script's own folder and /tmp. */
  @Nullable String hostPath(String spelling) {
    String path = isTarget && !spelling.startsWith("/") ? "/" + spelling : spelling;
    boolean own =
        !path.startsWith("/")
            || (path + "/").startsWith("/tmp/")
            || path.equals("/" + Workspace.ROOT_NAME);
    return own ? null : path;
  }

  void touched(Action.Verb verb, String spelling, String detail) {
    String path = hostPath(spelling);
    if (path != null && !path.equals("/dev/zero")) {
      machine.touched(verb, path, detail);
    } else if (verb == Action.Verb.WRITE && !spelling.startsWith("/")) {
      machine.writesOwn(spelling);
    }
  }

  /** Returns a file of unknown content if a real machine may well have this missing one. */
  Node.@Nullable File standIn(String spelling, Workspace workspace) {
    if (hostPath(spelling) == null && !machine.hasRunProgram()) {
      machine.needs(Latin1.quote(spelling));
      return null;
    }
    machine.guessed();
    anyStandIn = true;
    Node.File file = new Node.File(0644, workspace.journal.here(), workspace.budget);
    file.write(Content.unknown(Measurement.HOST_FILE));
    return file;
  }

  /** Notes that a name is about to lose what it has, which is nothing if the node is null. */
  void overwriting(String spelling, @Nullable Node node) {
    String member = node == null && spelling.equals(removedPath) ? removedMember : memberIn(node);
    if (member != null) {
      machine.changesMember(member);
    }
  }

  /** An editor removes a file, or renames it, just before it writes the new one. */
  void removed(String spelling, Node node) {
    removedPath = spelling;
    removedMember = memberIn(node);
  }

  private static @Nullable String memberIn(@Nullable Node node) {
    return node instanceof Node.File file ? file.content().member() : null;
  }

  /** Takes away what the machine came with, unless it holds something of the script's. */
  void removeStandIns(Workspace workspace) {
    if (anyStandIn) {
      removeCopies(workspace.root(), workspace);
    }
    for (String kernel : List.of("dev", "proc", "sys")) {
      if (usual.contains(top.children.get(kernel))) {
        top.children.remove(kernel);
      }
    }
    removeUnused(top);
  }

  private void removeCopies(Node.Directory folder, Workspace workspace) {
    workspace.budget.visit(10L * folder.children.size());
    for (String name : new ArrayList<>(folder.children.keySet())) {
      Node child = folder.children.get(name);
      if (child instanceof Node.Directory inner) {
        removeCopies(inner, workspace);
      } else if (child instanceof Node.File file && file.content().standsForHostFile()) {
        String path = workspace.pathOf(folder, name);
        workspace.detach(folder, name);
        workspace.journal.report(
            FindingCode.CONTENT_UNKNOWN,
            file.origin(),
            Latin1.decode(path),
            Latin1.quote(path)
                + " is left out: it is made from a file that only a real machine has");
      }
    }
  }

  private void removeUnused(Node.Directory folder) {
    for (Iterator<Node> children = folder.children.values().iterator(); children.hasNext(); ) {
      Node child = children.next();
      if (usual.contains(child)) {
        if (child instanceof Node.Directory inner) {
          removeUnused(inner);
        }
        if (!(child instanceof Node.Directory inner) || inner.children.isEmpty()) {
          children.remove();
        }
      }
    }
  }
}
