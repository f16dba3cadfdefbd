package org.safeshar.pack;

import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.workspace.LinkWalk;
import org.safeshar.workspace.Names;
import org.safeshar.workspace.Names.Objection;

/** The names in an archive so far. It judges them by the rules that extraction will apply. */
final class PackedNames {
  private static final int LONGEST_COMPONENT = 255;

  private final PackOptions options;
  private final Map<String, Member> members = new HashMap<>();
  private final Set<String> parents = new HashSet<>();
  private final List<Member> links = new ArrayList<>();
  private final Map<String, String> linkTargets = new HashMap<>();

  PackedNames(PackOptions options) {
    this.options = options;
  }

  /** Returns a name without empty and {@code .} components, which is empty for the top folder. */
  static String normalize(String name) throws FileSystemException {
    List<String> components = Names.split(name);
    components.removeIf("."::equals);
    if (name.startsWith("/") || components.contains("..")) {
      throw FileNames.refusal(name, "a name must be relative and free of '..'");
    }
    return String.join("/", components);
  }

  /** Returns why extraction would refuse a name, or null. */
  @Nullable Objection objection(String name) {
    Objection found = null;
    for (String component : Names.split(name)) {
      Objection objection = Names.judge(Latin1.decode(component), options.allowSensitive());
      if (objection != null && (found == null || isSensitive(objection))) {
        found = objection;
      }
    }
    return found;
  }

  static boolean isSensitive(Objection objection) {
    return objection.code() == FindingCode.SENSITIVE_PATH;
  }

  /** Takes a member's name, unless it is unfit or taken. */
  void add(Member member) throws FileSystemException {
    String name = member.name();
    requireStorable(name);
    if (members.containsKey(name)
        || (parents.contains(name) && member.type() != Entry.Type.DIRECTORY)) {
      throw FileNames.refusal(name, "two entries would have this name");
    }
    List<String> ancestors = ancestors(name);
    for (String ancestor : ancestors) {
      Member holder = members.get(ancestor);
      if (holder != null && holder.type() != Entry.Type.DIRECTORY) {
        throw FileNames.refusal(name, holder.shown() + " is in the archive, and not as a folder");
      }
    }
    if (member.type() == Entry.Type.SYMLINK) {
      if (member.link().isEmpty() || member.link().indexOf('\0') >= 0) {
        throw FileNames.refusal(name, "the link's target is empty or holds a NUL");
      }
      links.add(member);
      linkTargets.put(textOf(name), textOf(member.link()));
    }
    parents.addAll(ancestors);
    members.put(name, member);
  }

  private void requireStorable(String name) throws FileSystemException {
    if (name.isEmpty() || name.indexOf('\0') >= 0) {
      throw FileNames.refusal(name, "the name is empty or holds a NUL");
    }
    for (String component : Names.split(name)) {
      if (component.length() > LONGEST_COMPONENT) {
        throw FileNames.refusal(name, "a component is over " + LONGEST_COMPONENT + " bytes long");
      }
    }
    Objection objection = objection(name);
    if (objection != null && isSensitive(objection)) {
      throw FileNames.refusal(name, objection.reason());
    }
    if (objection != null) {
      warnOfRefusal(name, objection);
    }
  }

  private void warnOfRefusal(String name, Objection objection) {
    String warning = ": sh will unpack it, but safeshar will refuse to: " + objection.reason();
    options.onWarning().accept(FileNames.shown(name) + warning);
  }

  /** Returns the member with this name, or null. */
  @Nullable Member get(String name) {
    return members.get(name);
  }

  /** Returns the folders that lead to a name, outermost first. */
  static List<String> ancestors(String name) {
    List<String> ancestors = new ArrayList<>();
    for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      ancestors.add(name.substring(0, slash));
    }
    return ancestors;
  }

  /** Follows each link through the other links, which only the complete table allows. */
  void requireLinksInside() throws FileSystemException {
    for (Member link : links) {
      Place folder = new Place(null, "");
      List<String> components = Names.split(link.name());
      for (String component : components.subList(0, components.size() - 1)) {
        folder = folder.child(Latin1.decode(component));
      }
      Objection objection =
          LinkWalk.follow(folder, textOf(link.link()), options.allowSensitive()).objection();
      if (objection != null) {
        String reason =
            objection.code() == FindingCode.OUTSIDE_LINK
                ? "it leads outside the archive; leave it out, or pack its target with --dereference"
                : objection.reason();
        throw FileNames.refusal(
            link.name(), "a link to " + FileNames.shown(link.link()) + ": " + reason);
      }
    }
  }

  // Extraction decodes each component by itself.
  private static String textOf(String path) {
    List<String> components = Names.split(path);
    components.replaceAll(Latin1::decode);
    return (path.startsWith("/") ? "/" : "") + String.join("/", components);
  }

  /** A name in the table, for the walk along a link. Its path is real text. */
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
      return linkTargets.get(path);
    }
  }
}
