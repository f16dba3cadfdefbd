package org.safeshar.create;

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
  private final Map<String, SourceFile> members = new HashMap<>();
  private final Set<String> parents = new HashSet<>();
  private final List<SourceFile> links = new ArrayList<>();
  private final LinkTable linkTable = new LinkTable();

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
  void add(SourceFile member) throws FileSystemException {
    String name = member.name();
    requireStorable(name);
    if (members.containsKey(name)
        || (parents.contains(name) && member.type() != Entry.Type.DIRECTORY)) {
      throw FileNames.refusal(name, "two entries would have this name");
    }
    List<String> ancestors = ancestors(name);
    for (String ancestor : ancestors) {
      SourceFile holder = members.get(ancestor);
      if (holder != null && holder.type() != Entry.Type.DIRECTORY) {
        throw FileNames.refusal(name, holder.shown() + " is in the archive, and not as a folder");
      }
    }
    if (member.type() == Entry.Type.SYMLINK) {
      if (member.link().isEmpty() || member.link().indexOf('\0') >= 0) {
        throw FileNames.refusal(name, "the link's target is empty or holds a NUL");
      }
      links.add(member);
      linkTable.add(LinkTable.textOf(name), LinkTable.textOf(member.link()));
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
  @Nullable SourceFile get(String name) {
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
    for (SourceFile link : links) {
      String target = LinkTable.textOf(link.link());
      LinkWalk.End end =
          linkTable.follow(LinkTable.textOf(link.name()), target, options.allowSensitive());
      Objection objection = end.objection();
      String reason = null;
      if (objection != null) {
        reason =
            objection.code() == FindingCode.OUTSIDE_LINK
                ? "it leads outside the archive; leave it out, or pack its target with --dereference"
                : objection.reason();
      } else if (end.position() == null && !LinkWalk.isDirect(target)) {
        reason = "it climbs out of a loop; leave it out";
      }
      if (reason != null) {
        throw FileNames.refusal(
            link.name(), "a link to " + FileNames.shown(link.link()) + ": " + reason);
      }
    }
  }
}
