package org.safeshar.output;

import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.workspace.LinkWalk;
import org.safeshar.workspace.Names.Objection;

/** A name in the target as it will be: what is on disk now, with the planned entries added. */
final class TargetPosition implements LinkWalk.Position {
  // The job's budget knows nothing of the links on disk, which an earlier archive may have made.
  private static final long TEXT_AT_FIRST = 1 << 20;
  private static final long TEXT_PER_LINK = 128;
  private static final Objection TOO_FAR =
      new Objection(FindingCode.OUTSIDE_LINK, "its way is too long to follow");

  /** What all positions of one pass share. */
  private static final class Pass {
    final Folder target;
    final boolean replacing;

    /** How many more characters of existing links may be followed. */
    long textLeft = TEXT_AT_FIRST;

    boolean gaveUp;

    Pass(Folder target, boolean replacing) {
      this.target = target;
      this.replacing = replacing;
    }
  }

  private final @Nullable TargetPosition parent;
  private final @Nullable PlannedEntry planned;
  private final Pass pass;
  private final List<String> names;
  private final Map<String, TargetPosition> children = new HashMap<>(0);
  private boolean folderOnDisk;
  private boolean linkOnDisk;
  private @Nullable String link;

  private TargetPosition(
      @Nullable TargetPosition parent,
      @Nullable PlannedEntry planned,
      Pass pass,
      List<String> names) {
    this.parent = parent;
    this.planned = planned;
    this.pass = pass;
    this.names = names;
  }

  /**
   * Takes out of the plan each link that links already in the target would lead astray.
   *
   * @param replacing whether planned entries take the place of existing files and links
   */
  static void refuseStrayLinks(
      Folder target,
      PlannedEntry top,
      boolean replacing,
      boolean allowSensitive,
      CommitResult outcome) {
    TargetPosition position = new TargetPosition(null, top, new Pass(target, replacing), List.of());
    position.folderOnDisk = true;
    List<Stray> strays = new ArrayList<>();
    position.findStrays(top, allowSensitive, strays);
    // Only now, so that a link which leads through a refused one is refused whatever their order.
    for (Stray stray : strays) {
      outcome.refusedLink(stray.link(), stray.objection());
      stray.folder().children.remove(stray.link().name);
    }
  }

  private record Stray(PlannedEntry folder, PlannedEntry link, Objection objection) {}

  private void findStrays(PlannedEntry folder, boolean allowSensitive, List<Stray> strays) {
    for (PlannedEntry child : folder.children.values()) {
      if (child.type() == Entry.Type.SYMLINK) {
        Commit.stopIfInterrupted();
        pass.textLeft += TEXT_PER_LINK;
        pass.gaveUp = false;
        Objection objection = LinkWalk.follow(this, child.link(), allowSensitive).objection();
        if (objection != null) {
          strays.add(new Stray(folder, child, pass.gaveUp ? TOO_FAR : objection));
        }
      } else if (child.holdsLinks() && child(child.name).link == null) {
        child(child.name).findStrays(child, allowSensitive, strays);
      }
    }
  }

  @Override
  public @Nullable TargetPosition parent() {
    return parent;
  }

  @Override
  public @Nullable String link() {
    if (link != null && linkOnDisk) {
      if (link.length() > pass.textLeft) {
        pass.gaveUp = true;
        return "/";
      }
      pass.textLeft -= link.length();
    }
    return link;
  }

  @Override
  public TargetPosition child(String name) {
    TargetPosition child = children.get(name);
    if (child != null) {
      return child;
    }
    PlannedEntry plan = planned == null ? null : planned.children.get(name);
    List<String> path = new ArrayList<>(folderOnDisk ? names : List.of());
    path.add(name);
    child = new TargetPosition(this, plan, pass, path);
    boolean exists = folderOnDisk && child.lookAtDisk();
    boolean plannedLink = plan != null && plan.type() == Entry.Type.SYMLINK;
    if (plan != null
        && (!exists
            || (pass.replacing && !child.folderOnDisk && plan.type() != Entry.Type.DIRECTORY))) {
      child.link = plannedLink ? plan.link() : null;
      child.linkOnDisk = false;
    }
    // Names that lead nowhere are not remembered, because a link's text can hold any number.
    if (exists || plan != null) {
      children.put(name, child);
    }
    return child;
  }

  /** Returns whether anything is here. What can't be examined counts as a link to the outside. */
  private boolean lookAtDisk() {
    try {
      return lookFrom(pass.target, 0);
    } catch (IOException e) {
      link = "/";
      return true;
    }
  }

  private boolean lookFrom(Folder folder, int depth) throws IOException {
    String name = names.get(depth);
    if (depth + 1 < names.size()) {
      try (Folder inner = folder.enter(name)) {
        return lookFrom(inner, depth + 1);
      }
    }
    BasicFileAttributes found = folder.find(name);
    if (found == null) {
      return false;
    }
    folderOnDisk = Folder.isFolder(found);
    if (found.isSymbolicLink() || (found.isDirectory() && !folderOnDisk)) {
      link = Objects.requireNonNullElse(folder.readLink(name), "/");
      linkOnDisk = true;
    }
    return true;
  }
}
