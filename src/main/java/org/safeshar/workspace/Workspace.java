package org.safeshar.workspace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.journal.Journal;
import org.safeshar.model.Limit;

/** The trees that one job's scripts see: an empty folder, and a private {@code /tmp}. */
public final class Workspace {
  static final String ROOT_NAME = "safeshar-workspace";

  /** The name under which a script can read its own text. It is no entry of any folder. */
  public static final String SCRIPT_PATH = "/tmp/.archive";

  private static final int STEPS_PER_VISIT = 12;

  // An archive of exactly as many files as the limit allows also needs its lock folder for a while.
  private static final int SCRATCH_ENTRIES = 16;

  final Budget budget;
  final Journal journal;
  final Observer observer;
  final Resolver resolver;
  final boolean rooted;
  final @Nullable Trial trial;
  final @Nullable HostFiles host;
  private final Node.Directory root;
  private final Node.Directory temporary;
  private Bytes script = Bytes.EMPTY;
  private long entries;

  /** Starts empty. */
  public Workspace(Budget budget, Journal journal, Observer observer) {
    this(budget, journal, observer, false);
  }

  /** Starts empty. The top folder of a rooted workspace also stands for {@code /}. */
  public Workspace(Budget budget, Journal journal, Observer observer, boolean rooted) {
    this.rooted = rooted;
    this.budget = budget;
    this.journal = journal;
    this.observer = observer;
    this.trial = null;
    this.host = null;
    this.root = new Node.Directory(0755, journal.here());
    this.temporary = new Node.Directory(0777, journal.here());
    this.resolver = new Resolver(root, temporary, rooted, null, new SharedFiles(this), budget);
  }

  /** Shares another workspace's trees, for a trial or on a machine. */
  Workspace(
      Workspace real,
      @Nullable Trial trial,
      @Nullable HostFiles host,
      Journal journal,
      Observer observer) {
    this.rooted = real.rooted;
    this.host = host;
    this.budget = real.budget;
    this.journal = journal;
    this.observer = observer;
    this.trial = trial;
    this.root = real.root;
    this.temporary = real.temporary;
    SharedFiles shared = trial == null ? real.sharedFiles() : new SharedFiles(this);
    this.resolver = new Resolver(root, temporary, rooted, host, shared, budget);
    this.script = real.script;
    this.entries = real.entries;
  }

  /**
   * Returns this workspace as a folder on a make-believe machine, until {@link #leaveMachine}. A
   * rooted workspace is the machine's root folder itself.
   */
  public Workspace onMachine(Host machine) {
    Node.Directory top = rooted ? root : new Node.Directory(0755, journal.here());
    return new Workspace(this, null, new HostFiles(machine, top, rooted), journal, observer);
  }

  /** Keeps what a script has made on a machine, and nothing that only stood in for the host's. */
  public void leaveMachine(Workspace machine) {
    Objects.requireNonNull(machine.host).removeStandIns(machine);
    entries = machine.entries;
  }

  /** Takes over the files of another workspace, in place of any that have their names. */
  public void adopt(Workspace other, boolean withTemporary) {
    entries += other.entries;
    merge(other.root, root);
    if (withTemporary) {
      merge(other.temporary, temporary);
    }
  }

  private void merge(Node.Directory from, Node.Directory into) {
    for (Map.Entry<String, Node> child : from.children.entrySet()) {
      budget.visit(STEPS_PER_VISIT);
      if (child.getValue() instanceof Node.Directory folder) {
        if (into.children.get(child.getKey()) instanceof Node.Directory existing) {
          merge(folder, existing);
          continue;
        }
        folder.parent = into;
      }
      into.children.put(child.getKey(), child.getValue());
    }
  }

  /** Returns the view of a new script: in the top folder, with the umask 022. */
  public FileView newView() {
    return new FileView(this, root, 022);
  }

  /** Returns the folder that becomes the target. */
  public Node.Directory root() {
    return root;
  }

  /** Returns what tells the files of one archive from those of another. */
  public SharedFiles sharedFiles() {
    return resolver.sharedFiles();
  }

  /** Returns the folder that is thrown away. */
  Node.Directory temporary() {
    return temporary;
  }

  /** Sets what {@link #SCRIPT_PATH} holds. */
  public void setScript(Bytes text) {
    script = text;
  }

  Node.File scriptFile() {
    Node.File file = new Node.File(0444, journal.here(), budget);
    file.write(Content.computed(script, List.of(), true));
    return file;
  }

  /** Checks the number of entries that the scripts have left. */
  void requireFinalEntries() {
    budget.require(Limit.ENTRIES, entries);
  }

  /** Gives a node a name that is free. */
  void attach(Node.Directory parent, String name, Node node) {
    budget.requireEntries(++entries - SCRATCH_ENTRIES);
    int depth = Resolver.depthOf(parent);
    budget.visit(depth);
    budget.requireDepth(depth + 1L + heightOf(node));
    budget.hold(name.length() + (node instanceof Node.Symlink link ? link.target().length() : 0));
    parent.children.put(name, node);
    if (trial == null) {
      observer.created(pathOf(parent, name));
    } else {
      trial.onUndo(() -> detach(parent, name));
    }
    if (node instanceof Node.Directory folder) {
      folder.parent = parent;
      folder.name = name;
    } else if (node instanceof Node.File file) {
      file.countNames(1);
      sharedFiles().made(file);
    }
  }

  /** Takes a name away. A folder keeps its parent, so that a script inside it can still leave. */
  void detach(Node.Directory parent, String name) {
    Node node = parent.children.remove(name);
    budget.release(
        name.length() + (node instanceof Node.Symlink link ? link.target().length() : 0));
    entries--;
    if (trial != null && node != null) {
      trial.onUndo(() -> attach(parent, name, node));
    }
    if (node instanceof Node.File file) {
      file.countNames(-1);
    }
  }

  private int heightOf(Node node) {
    int height = 0;
    List<Node.Directory> level = node instanceof Node.Directory top ? List.of(top) : List.of();
    while (!level.isEmpty()) {
      List<Node.Directory> below = new ArrayList<>();
      boolean occupied = false;
      for (Node.Directory folder : level) {
        budget.visit((long) STEPS_PER_VISIT * folder.children.size());
        for (Node child : folder.children.values()) {
          occupied = true;
          if (child instanceof Node.Directory inner) {
            below.add(inner);
          }
        }
      }
      height += occupied ? 1 : 0;
      level = below;
    }
    return height;
  }

  /** Returns the plain spelling of a name: relative in the top folder, and absolute elsewhere. */
  String pathOf(Node.Directory folder, String name) {
    if (folder == root) {
      return name;
    }
    Deque<String> names = new ArrayDeque<>();
    names.push(name);
    Node.Directory current = folder;
    while (current.parent != null) {
      names.push(current.name);
      current = current.parent;
    }
    if (current == temporary) {
      names.push("/tmp");
    } else if (current != root) {
      names.push("");
    }
    String path = String.join("/", names);
    budget.visit(2L * names.size() + (path.length() >> 3));
    return path;
  }
}
