package org.safeshar.create;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.output.NativeNames;
import org.safeshar.workspace.LinkWalk;
import org.safeshar.workspace.Names;

/** The links of a tree, as extraction would name and follow them. Paths are real text. */
public final class LinkTable {
  private final Map<String, String> targets = new HashMap<>();

  /** Returns the text that extraction gives a name or a link's target that was packed from here. */
  public static String textOf(Path path) {
    return textOf(NativeNames.bytesOf(path));
  }

  // Extraction decodes each component by itself.
  static String textOf(String bytes) {
    List<String> components = Names.split(bytes);
    components.replaceAll(Latin1::decode);
    return (bytes.startsWith("/") ? "/" : "") + String.join("/", components);
  }

  /** Adds a link. */
  public void add(String path, String target) {
    targets.put(path, target);
  }

  /**
   * Returns whether extraction could turn a link of this table into one with the given target. It
   * straightens a target such as {@code d/../x}, and keeps any other.
   */
  public boolean isStoredAs(String path, String stored) {
    String target = Objects.requireNonNull(targets.get(path));
    if (LinkWalk.isDirect(target) || stored.startsWith("/")) {
      return Names.split(target).equals(Names.split(stored)) && LinkWalk.isDirect(stored);
    }
    return follow(path, target, true).position() instanceof Place meant
        && follow(path, stored, true).position() instanceof Place reached
        && meant.path.equals(reached.path);
  }

  /** Follows a target from the folder that holds a link. */
  LinkWalk.End follow(String path, String target, boolean allowSensitive) {
    Place link = new Place(null, "");
    for (String component : Names.split(path)) {
      link = link.child(component);
    }
    return LinkWalk.follow(Objects.requireNonNull(link.parent), target, allowSensitive);
  }

  private final class Place implements LinkWalk.Position {
    private final @Nullable Place parent;
    private final String path;

    Place(@Nullable Place parent, String path) {
      this.parent = parent;
      this.path = path;
    }

    @Override
    public @Nullable Place parent() {
      return parent;
    }

    @Override
    public Place child(String name) {
      return new Place(this, parent == null ? name : path + "/" + name);
    }

    @Override
    public @Nullable String link() {
      return targets.get(path);
    }
  }
}
