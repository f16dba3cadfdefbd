package org.safeshar.workspace;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Observer;
import org.safeshar.checks.Sink;
import org.safeshar.journal.Journal;
import org.safeshar.model.Action;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Step;
import org.safeshar.workspace.FileException.Reason;
import org.safeshar.workspace.Resolver.Place;

/**
 * The workspace as one process sees it, from a current folder and with a umask. Paths hold one byte
 * in each character. An operation that fails throws {@link FileException}; one that would leave the
 * workspace also records the refusal. Whatever creates a name also creates its missing parents.
 */
public final class FileView {
  private static final int STEPS_PER_CHANGE = 160;

  private final Workspace workspace;
  private final Node.Directory current;
  private final int umask;

  FileView(Workspace workspace, Node.Directory current, int umask) {
    this.workspace = workspace;
    this.current = current;
    this.umask = umask;
  }

  /** Returns the mode bits that new files and folders don't get. */
  public int umask() {
    return umask;
  }

  /** Returns this view with another umask. */
  public FileView withUmask(int mask) {
    return new FileView(workspace, current, mask & 0777);
  }

  /** Returns this view for a trial, which reports to a journal and an observer of its own. */
  public FileView onTrial(Trial trial, Journal journal, Observer observer) {
    // A path such as "." reaches these without a look-up.
    for (Node.Directory folder = current; folder != null; folder = folder.parent) {
      trial.save(folder);
    }
    trial.save(workspace.root());
    if (workspace.host != null) {
      workspace.host.unnamed().forEach(trial::save);
    }
    Workspace shared = new Workspace(workspace, trial, workspace.host, journal, observer);
    return new FileView(shared, current, umask);
  }

  /** Returns the make-believe machine, or null on the bare one. */
  public @Nullable Host host() {
    return workspace.host == null ? null : workspace.host.machine;
  }

  /** Notes that the script uses something that a real machine may answer otherwise. */
  public void guessed() {
    if (workspace.host != null) {
      workspace.host.machine.guessed();
    }
  }

  /** Notes that the script finds nothing at a path, where a real machine may have a file. */
  public void missed(String path) {
    try {
      Place place =
          workspace.host == null
              ? null
              : workspace.resolver.resolve(current, path, true, new Resolver.Imagining());
      if (workspace.host != null && place != null) {
        workspace.host.standIn(spell(place), workspace);
      }
    } catch (FileException notEvenThere) {
      // No machine has a file below a file, or with such a name.
    }
  }

  /** Returns the path under which the script can read its own text. */
  public String scriptPath() {
    return workspace.host == null ? Workspace.SCRIPT_PATH : absolute(HostFiles.SCRIPT_NAME);
  }

  boolean isRooted() {
    return workspace.rooted;
  }

  /** Returns how many folders lie between the current one and the top. */
  public int depth() {
    return Resolver.depthOf(current);
  }

  /** Returns this view from another folder. A machine makes one that is missing. */
  public FileView enter(String path) {
    if (workspace.host != null && !path.isEmpty()) {
      if (find(path, true) instanceof Node.Directory folder) {
        return new FileView(workspace, folder, umask);
      }
      locate(path + "/.", true, this::makeForgotten);
    }
    if (get(path, true) instanceof Node.Directory folder) {
      return new FileView(workspace, folder, umask);
    }
    throw new FileException(path, Reason.NOT_A_DIRECTORY);
  }

  /** Returns the absolute path of the current folder. */
  public String workingDirectory() {
    String absolute = absolute(workspace.pathOf(current, ""));
    return absolute.substring(0, Math.max(1, absolute.length() - 1));
  }

  private String absolute(String spelling) {
    boolean atRoot = workspace.host != null && workspace.host.isTarget;
    return spelling.startsWith("/")
        ? spelling
        : (atRoot ? "/" : "/" + Workspace.ROOT_NAME + "/") + spelling;
  }

  /** Looks without complaint, as {@code test} and globs do: null if missing or outside. */
  public @Nullable Node find(String path, boolean followLink) {
    if (path.equals(Workspace.SCRIPT_PATH)) {
      return workspace.scriptFile();
    }
    try {
      Place place = workspace.resolver.resolve(current, path, followLink, null);
      return place == null ? null : isScript(place) ? workspace.scriptFile() : place.node();
    } catch (FileException e) {
      return null;
    }
  }

  private boolean isScript(Place place) {
    return workspace.host != null
        && place.node() == null
        && place.parent() == workspace.root()
        && place.name().equals(HostFiles.SCRIPT_NAME);
  }

  /** Returns what a path names, or null if nothing. A path that is outside is still refused. */
  public @Nullable Node lookUp(String path, boolean followLink) {
    Node node = find(path, followLink);
    try {
      return node != null && !path.contains("..") ? node : locate(path, followLink, null).node();
    } catch (FileException e) {
      if (e.reason() == Reason.REFUSED) {
        throw e;
      }
      return null;
    }
  }

  /** Returns, without complaint, whether a path leaves the workspace. */
  public boolean isOutside(String path) {
    try {
      return workspace.resolver.resolve(current, path, true, null) == null;
    } catch (FileException e) {
      return false;
    }
  }

  /** Returns whether a path is the machine's, and not in the script's own folder or /tmp. */
  public boolean isOnHost(String path) {
    try {
      Place place = workspace.resolver.resolve(current, path, true, new Resolver.Imagining());
      return workspace.host != null
          && place != null
          && workspace.host.hostPath(spell(place)) != null;
    } catch (FileException notEvenThere) {
      return false;
    }
  }

  /** Tells a machine of an action that has no effect here, since only a real one could take it. */
  public void recordUnseen(Action.Verb verb, String path, String detail) {
    if (isOnHost(path)) {
      touched(verb, spell(locate(path, true, new Resolver.Imagining())), detail);
    }
  }

  /** Returns what a path names, which must exist. On a machine it may be a stand-in. */
  public Node get(String path, boolean followLink) {
    if (path.equals(Workspace.SCRIPT_PATH)) {
      return workspace.scriptFile();
    }
    return existing(expect(path, followLink), path);
  }

  /** Returns a file or a device to read from. A file's content learns its path. */
  public Node openForReading(String path) {
    if (path.equals(Workspace.SCRIPT_PATH)) {
      return workspace.scriptFile();
    }
    try {
      return openForReading(expect(path, true), path);
    } catch (FileException e) {
      if (e.reason() == Reason.MISSING) {
        workspace.observer.missed(path);
      }
      throw e;
    }
  }

  private Node openForReading(Place place, String path) {
    Node node = existing(place, path);
    if (node instanceof Node.Directory) {
      throw new FileException(path, Reason.IS_A_DIRECTORY);
    }
    if (node instanceof Node.File file) {
      file.content().readFrom(spell(place));
      if (file.content().standsForHostFile()) {
        touched(Action.Verb.READ, spell(place), "");
      }
    }
    return node;
  }

  /**
   * Creates, truncates or appends to a file.
   *
   * @param devices gives the sink behind a {@link Node.Device#descriptor}
   */
  public Sink openForWriting(String path, boolean append, IntFunction<Sink> devices) {
    return open(path, append, !append, devices);
  }

  /** Creates a file, or opens it to be written over from its start, as {@code <>} does. */
  public Sink openForUpdate(String path, IntFunction<Sink> devices) {
    return open(path, false, false, devices);
  }

  private Sink open(String path, boolean append, boolean truncate, IntFunction<Sink> devices) {
    if (path.endsWith("/")) {
      expect(path, true);
      throw new FileException(path, Reason.IS_A_DIRECTORY);
    }
    Place place = locate(path, true, this::makeForgotten);
    if (place.node() instanceof Node.Device device) {
      return devices.apply(device.descriptor());
    }
    if (place.node() instanceof Node.Directory) {
      throw new FileException(path, Reason.IS_A_DIRECTORY);
    }
    String spelling = spell(place);
    overwriting(spelling, place.node());
    Node.File file = place.node() instanceof Node.File found ? found : createFile(place, path);
    if (truncate && place.node() != null) {
      file.truncate();
      file.setOrigin(workspace.journal.here());
    }
    touched(Action.Verb.WRITE, spelling, append ? "appended" : "");
    workspace.observer.writing(spelling, file.buffer());
    record(Step.Kind.WRITE, append && place.node() != null ? "append to" : "write", spelling);
    return new OpenFile(workspace, file, append);
  }

  /** Returns what a path names, after creating an empty file there if there was nothing. */
  public Node touch(String path) {
    Place place = locate(path, true, this::makeForgotten);
    if (place.node() != null) {
      return place.node();
    }
    Node.File file = createFile(place, path);
    record(Step.Kind.WRITE, "write", spell(place));
    touched(Action.Verb.WRITE, spell(place), "");
    return file;
  }

  private Node.File createFile(Place place, String path) {
    Node.File file = new Node.File(0666 & ~umask, workspace.journal.here(), workspace.budget);
    create(place, path, file);
    return file;
  }

  /** Makes a folder that must not exist yet. Unless parents were asked for, each is noted. */
  public Node.Directory makeDirectory(String path, boolean parentsAskedFor) {
    Place place = locate(path, false, parentsAskedFor ? this::makeFolder : this::makeForgotten);
    Node.Directory folder = new Node.Directory(0777 & ~umask, workspace.journal.here());
    create(place, path, folder);
    record(Step.Kind.CHANGE, "make folder", spell(place));
    touched(Action.Verb.WRITE, spell(place), "folder");
    return folder;
  }

  private Node.Directory makeFolder(Node.Directory parent, String name) {
    Node.Directory folder = new Node.Directory(0777 & ~umask, workspace.journal.here());
    if (parent.children.containsKey(name)) {
      workspace.detach(parent, name);
    }
    create(new Place(parent, name, null), name, folder);
    return folder;
  }

  private Node.Directory makeForgotten(Node.Directory parent, String name) {
    Node.Directory folder = makeFolder(parent, name);
    String path = workspace.pathOf(parent, name);
    workspace.budget.visit(STEPS_PER_CHANGE + (long) path.length());
    workspace.journal.report(
        FindingCode.FOLDER_CREATED,
        Latin1.decode(path),
        "created the folder " + Latin1.quote(path) + ", which the archive never makes");
    return folder;
  }

  /** Makes a symbolic link. Where it leads is judged when it is followed, and on the final tree. */
  public void symlink(String target, String path) {
    if (target.isEmpty() || target.length() > 4095) {
      throw new FileException(target, target.isEmpty() ? Reason.MISSING : Reason.NAME_TOO_LONG);
    }
    Place place = locate(path, false, this::makeForgotten);
    overwriting(spell(place), null);
    create(place, path, new Node.Symlink(target, workspace.journal.here()));
    // A trial's tree is never final, so its links are judged at once.
    if (workspace.trial != null && isOutside(path)) {
      throw refuse(FindingCode.OUTSIDE_LINK, path, "it leads outside the archive's folder");
    }
    record(Step.Kind.CHANGE, "link to " + Latin1.quote(target) + " as", spell(place));
    touched(Action.Verb.WRITE, spell(place), "link:" + target);
  }

  /** Gives a file or a symbolic link a further name. */
  public void link(String existing, String path) {
    Node node = get(existing, false);
    if (workspace.host != null) {
      // Whatever is written to the new name reaches the old one.
      touched(Action.Verb.CHANGE, spell(expect(existing, false)), "hard-linked");
    }
    if (node instanceof Node.Directory || node instanceof Node.Device) {
      throw new FileException(existing, Reason.INVALID);
    }
    Place place = locate(path, false, this::makeForgotten);
    create(place, path, node);
    record(Step.Kind.CHANGE, "link " + Latin1.quote(existing) + " as", spell(place));
    touched(Action.Verb.WRITE, spell(place), "hard-link:" + existing);
  }

  /** Sets the twelve mode bits of what a path names, following links. */
  public void setMode(String path, int mode) {
    Place place = expect(path, true);
    existing(place, path).setMode(mode);
    touched(Action.Verb.CHANGE, spell(place), Integer.toOctalString(mode));
    record(
        Step.Kind.CHANGE, "set the mode to " + Integer.toOctalString(mode) + " of", spell(place));
  }

  /** Takes note of a new owner, which no file here has. */
  public void setOwner(String path, String owner, boolean followLink) {
    Place place = expect(path, followLink);
    existing(place, path);
    touched(Action.Verb.CHANGE, spell(place), "owner:" + owner);
  }

  /** Removes a file, a link or an empty folder. */
  public void remove(String path) {
    Place place = expect(path, false);
    if (existing(place, path) instanceof Node.Directory folder && !folder.children.isEmpty()) {
      throw new FileException(path, Reason.NOT_EMPTY);
    }
    takeAway(place, path);
    record(Step.Kind.REMOVE, "remove", spell(place));
  }

  private void takeAway(Place place, String path) {
    if (!isStandIn(place)) {
      workspace.detach(parentOf(place, path), place.name());
    }
    if (workspace.host != null) {
      workspace.host.removed(spell(place), existing(place, path));
      touched(Action.Verb.DELETE, spell(place), "");
    }
  }

  /** Moves a name, replacing a file or an empty folder, as {@code rename(2)} does. */
  public void rename(String from, String to) {
    Place source = expect(from, false);
    Node node = existing(source, from);
    if (!isStandIn(source)) {
      parentOf(source, from);
    }
    Place target = locate(to, false, this::makeForgotten);
    Node.Directory targetFolder = parentOf(target, to);
    Node replaced = target.node();
    if (replaced == node) {
      return;
    }
    for (Node.Directory above = targetFolder; above != null; above = above.parent) {
      if (above == node) {
        throw new FileException(to, Reason.INVALID);
      }
    }
    boolean movesFolder = node instanceof Node.Directory;
    if (replaced instanceof Node.Directory folder && !(movesFolder && folder.children.isEmpty())) {
      throw new FileException(to, movesFolder ? Reason.NOT_EMPTY : Reason.IS_A_DIRECTORY);
    }
    if (movesFolder
        ? replaced != null && !(replaced instanceof Node.Directory)
        : to.endsWith("/")) {
      throw new FileException(to, Reason.NOT_A_DIRECTORY);
    }
    requireAttached(targetFolder, to);
    String description = "move " + Latin1.quote(spell(source)) + " to";
    overwriting(spell(target), replaced);
    if (replaced != null) {
      workspace.detach(targetFolder, target.name());
    }
    takeAway(source, from);
    touched(Action.Verb.WRITE, spell(target), "");
    workspace.attach(targetFolder, target.name(), node);
    workspace.budget.visit(STEPS_PER_CHANGE);
    workspace.journal.step(Step.Kind.CHANGE, description + " " + Latin1.quote(spell(target)));
  }

  private void create(Place place, String path, Node node) {
    if (place.node() != null) {
      throw new FileException(path, Reason.EXISTS);
    }
    if (path.endsWith("/") && !(node instanceof Node.Directory)) {
      throw new FileException(path, Reason.NOT_A_DIRECTORY);
    }
    Node.Directory parent = parentOf(place, path);
    requireAttached(parent, path);
    workspace.attach(parent, place.name(), node);
  }

  private static void requireAttached(Node.Directory folder, String path) {
    if (folder.parent != null
        && !folder.name.equals("..")
        && folder.parent.children.get(folder.name) != folder) {
      throw new FileException(path, Reason.MISSING);
    }
  }

  private Place locate(String path, boolean followLink, Resolver.@Nullable FolderMaker maker) {
    if (path.indexOf('\0') >= 0) {
      throw refuse(FindingCode.UNSAFE_NAME, path, "its name holds a NUL byte");
    }
    Place place = workspace.resolver.resolve(current, path, followLink, maker);
    if (place == null) {
      throw refuse(FindingCode.OUTSIDE_PATH, path, "it is outside the archive's folder");
    }
    if (workspace.host != null && path.contains("..")) {
      workspace.host.located(spell(place));
    }
    return place;
  }

  /** Locates what should exist. On a machine, a place that is empty may get a stand-in. */
  private Place expect(String path, boolean followLink) {
    HostFiles host = workspace.host;
    Place place = locate(path, followLink, host == null ? null : new Resolver.Imagining());
    if (host == null || place.node() != null) {
      return place;
    }
    Node standIn = isScript(place) ? workspace.scriptFile() : host.standIn(spell(place), workspace);
    return new Place(place.parent(), place.name(), standIn);
  }

  private boolean isStandIn(Place place) {
    return workspace.host != null
        && place.node() instanceof Node.File
        && place.parent() != null
        && !place.parent().children.containsKey(place.name());
  }

  private void touched(Action.Verb verb, String spelling, String detail) {
    if (workspace.host != null) {
      workspace.host.touched(verb, spelling, detail);
    }
  }

  private void overwriting(String spelling, @Nullable Node node) {
    if (workspace.host != null) {
      workspace.host.overwriting(spelling, node);
    }
  }

  private FileException refuse(FindingCode code, String path, String why) {
    workspace.budget.visit(STEPS_PER_CHANGE + (long) path.length());
    String message = "refused " + Latin1.quote(path) + ": " + why;
    workspace.journal.report(code, Latin1.decode(path), message);
    return new FileException(path, Reason.REFUSED);
  }

  private static Node existing(Place place, String path) {
    if (place.node() == null) {
      throw new FileException(path, Reason.MISSING);
    }
    return place.node();
  }

  private static Node.Directory parentOf(Place place, String path) {
    if (place.parent() == null) {
      throw new FileException(path, Reason.INVALID);
    }
    requireAttached(place.parent(), path);
    if (place.parent().children.get(place.name()) != place.node()) {
      throw new FileException(path, Reason.MISSING);
    }
    return place.parent();
  }

  private String spell(Place place) {
    return place.parent() == null ? place.name() : workspace.pathOf(place.parent(), place.name());
  }

  private void record(Step.Kind kind, String verb, String spelling) {
    workspace.budget.visit(STEPS_PER_CHANGE + (long) spelling.length());
    workspace.journal.step(kind, Latin1.decode(spelling), verb + " " + Latin1.quote(spelling));
  }
}
