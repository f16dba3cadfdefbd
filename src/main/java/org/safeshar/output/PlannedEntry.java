package org.safeshar.output;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Entry;
import org.safeshar.model.SafeText;
import org.safeshar.workspace.LinkWalk;
import org.safeshar.workspace.Names;
import org.safeshar.workspace.TreeEntry;

/** An entry in its place in the tree that is to be written. */
final class PlannedEntry {
  final String name;
  final String path;
  final Map<String, PlannedEntry> children = new LinkedHashMap<>(0);

  /** Null for the top, and for a folder that the list of entries only implies. */
  private @Nullable Entry entry;

  private boolean holdsLinks;

  private PlannedEntry(String name, String path) {
    this.name = name;
    this.path = path;
  }

  /**
   * Arranges entries as a tree. Anyone can build a report, so its paths are judged again.
   *
   * @throws IllegalArgumentException if an entry is one that reading could never have given
   */
  static PlannedEntry tree(List<Entry> entries, boolean allowSensitive) {
    PlannedEntry top = new PlannedEntry("", "");
    for (Entry entry : entries) {
      PlannedEntry current = top;
      for (String name : Names.split(entry.path())) {
        require(current.type() == Entry.Type.DIRECTORY, entry);
        current.holdsLinks |= entry.type() == Entry.Type.SYMLINK;
        PlannedEntry child = current.children.get(name);
        if (child == null) {
          require(Names.judge(name, allowSensitive) == null, entry);
          child = new PlannedEntry(name, current == top ? name : current.path + "/" + name);
          current.children.put(name, child);
        }
        current = child;
      }
      require(current != top && current.entry == null && current.path.equals(entry.path()), entry);
      current.entry = entry;
      require(current.type() == Entry.Type.DIRECTORY || current.children.isEmpty(), entry);
      require(current.type() != Entry.Type.SYMLINK || current.linkStaysInside(), entry);
    }
    return top;
  }

  private boolean linkStaysInside() {
    int climbs = Collections.frequency(Names.split(link()), "..");
    return !link().isEmpty() && LinkWalk.isDirect(link()) && climbs < Names.split(path).size();
  }

  private static void require(boolean condition, Entry entry) {
    if (!condition) {
      throw new IllegalArgumentException(
          "an entry that these options don't allow: " + SafeText.escape(entry.path()));
    }
  }

  @Nullable Entry entry() {
    return entry;
  }

  /** Returns whether there is a link anywhere below this folder. */
  boolean holdsLinks() {
    return holdsLinks;
  }

  Entry.Type type() {
    return entry == null ? Entry.Type.DIRECTORY : entry.type();
  }

  int mode() {
    return TreeEntry.safeMode(type(), entry == null ? 0755 : entry.mode());
  }

  @Nullable Instant modified() {
    return entry == null ? null : entry.modified().orElse(null);
  }

  String link() {
    return entry == null ? "" : entry.linkTarget().orElse("");
  }
}
