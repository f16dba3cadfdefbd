package org.safeshar.workspace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Latin1;
import org.safeshar.bytes.SparseFile;
import org.safeshar.checks.Content;
import org.safeshar.journal.Journal;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.workspace.Names.Objection;

/**
 * Judges what the scripts left behind. Names and links are judged only here, after every move and
 * after stripping, because until then the archive can still change what they mean.
 */
public final class FinalTree {
  /** Ends the refusal of an absolute member or link. */
  static final String TRY_ROOTED = "; with --rooted, the target stands for /";

  private static final int LONGEST_PATH = 4095;
  private static final int STEPS_PER_ENTRY = 50;
  // Storing comes after the budget has closed, so it is paid for here.
  private static final int STEPS_TO_STORE_A_FILE = 2000;
  private static final int STEPS_TO_STORE_A_FOLDER = 4000;

  private final Budget budget;
  private final Journal journal;
  private final boolean rooted;
  private final boolean allowSensitive;
  private final int stripComponents;
  private final List<Entry> entries = new ArrayList<>();
  private long deliveredLength;
  private long deliveredData;

  private FinalTree(Workspace workspace, boolean allowSensitive, int stripComponents) {
    this.rooted = workspace.rooted;
    this.budget = workspace.budget;
    this.journal = workspace.journal;
    this.allowSensitive = allowSensitive;
    this.stripComponents = stripComponents;
  }

  /** Returns what may be stored, each folder before its content, and reports the rest. */
  public static List<Entry> entries(
      Workspace workspace, boolean allowSensitive, int stripComponents) {
    FinalTree tree = new FinalTree(workspace, allowSensitive, stripComponents);
    tree.judge(workspace);
    for (Map.Entry<String, Node.File> left :
        files(workspace.temporary(), "/tmp/", workspace.budget).entrySet()) {
      String what = "' was left in the archive's private /tmp, which is thrown away";
      tree.note(
          FindingCode.TEMPORARY_FILE_LEFT, left.getValue(), Latin1.decode(left.getKey()), what);
    }
    return tree.entries;
  }

  private void judge(Workspace workspace) {
    Node.Directory folder = workspace.root();
    workspace.requireFinalEntries();
    FinalName top = new FinalName(null, "", folder, budget);
    place(folder, "", 0, top);
    collect(top, "");
  }

  /** Returns the content of each file outside {@code /tmp}, by the workspace's own spelling. */
  public static Map<String, Content> contents(Workspace workspace) {
    Map<String, Content> contents = new LinkedHashMap<>();
    for (Map.Entry<String, Node.File> file :
        files(workspace.root(), "", workspace.budget).entrySet()) {
      contents.put(file.getKey(), file.getValue().content());
    }
    return contents;
  }

  private static Map<String, Node.File> files(Node.Directory top, String prefix, Budget budget) {
    Map<String, Node.File> files = new LinkedHashMap<>();
    budget.release(gather(top, prefix, files, budget));
    return files;
  }

  /** Adds the files below a folder, and returns the memory that was charged for their paths. */
  private static long gather(
      Node.Directory folder, String prefix, Map<String, Node.File> files, Budget budget) {
    long held = 0;
    for (Map.Entry<String, Node> child : folder.children.entrySet()) {
      String path = prefix + child.getKey();
      budget.scan(path.length());
      if (child.getValue() instanceof Node.File file) {
        budget.hold(path.length());
        held += path.length();
        files.put(path, file);
      } else if (child.getValue() instanceof Node.Directory inner && path.length() < LONGEST_PATH) {
        held += gather(inner, path + "/", files, budget);
      }
    }
    return held;
  }

  /** Gives the content of a folder its final names. The prefix is the archive's own spelling. */
  private void place(Node.Directory folder, String prefix, int depth, FinalName into) {
    for (Map.Entry<String, Node> child : folder.children.entrySet()) {
      String spelling = child.getKey();
      Node node = child.getValue();
      String path = prefix + spelling;
      budget.yielding(STEPS_PER_ENTRY + 2L * spelling.length() + (path.length() >> 4));
      FinalName placed = null;
      if (path.length() > LONGEST_PATH) {
        refuse(node, path, unsafe("the path is longer than " + LONGEST_PATH + " bytes"));
      } else if (depth >= stripComponents) {
        placed = name(folder, spelling, node, path, into);
      } else if (node instanceof Node.Directory) {
        placed = into;
      } else {
        String what = "' is left out: stripping " + stripComponents + " leaves it no name";
        note(FindingCode.NAME_STRIPPED, node, Latin1.decode(path), what);
      }
      if (placed != null && node instanceof Node.Directory inner) {
        place(inner, path + "/", depth + 1, placed);
      }
    }
  }

  private @Nullable FinalName name(
      Node.Directory folder, String spelling, Node node, String path, FinalName into) {
    String utf8 = Names.isAscii(spelling) ? spelling : Latin1.decodeUtf8(spelling);
    String name = utf8 == null ? spelling : utf8;
    Objection objection = Names.judge(name, allowSensitive);
    FinalName taken = into.find(name);
    if (objection == null
        && ((utf8 == null && folder.children.containsKey(Latin1.encode(name)))
            || (taken != null && !taken.spelling.equals(spelling)))) {
      objection = unsafe("a name in Latin-1 and another in UTF-8 read the same");
    } else if (objection == null && taken != null && !canShareName(taken, node)) {
      objection = unsafe("after stripping, a different entry has the same name");
    }
    if (objection != null) {
      refuse(node, path, objection);
      return null;
    }
    if (taken != null) {
      return taken;
    }
    if (utf8 == null) {
      note(FindingCode.NAME_LATIN1, node, decodePath(path), "' is not UTF-8; read it as Latin-1");
    }
    FinalName placed = into.add(name, node);
    placed.spelling = spelling;
    if (node instanceof Node.Symlink link) {
      placed.link = finalText(link.target(), into);
    }
    return placed;
  }

  private boolean canShareName(FinalName taken, Node node) {
    if (taken.node instanceof Node.File first && node instanceof Node.File second) {
      budget.scan(second.content().bytes().length());
      return first.content().bytes().mismatch(second.content().bytes()) < 0;
    }
    if (taken.node instanceof Node.Symlink first && node instanceof Node.Symlink second) {
      return first.target().equals(second.target());
    }
    return taken.node instanceof Node.Directory && node instanceof Node.Directory;
  }

  /**
   * Decodes a link's text. One that starts with the archive's own {@code pwd} becomes relative, and
   * in a rooted tree so does any absolute one.
   */
  private String finalText(String target, FinalName folder) {
    budget.step(4L * target.length());
    String text = decodePath(target);
    budget.hold(2L * text.length());
    List<String> names = Names.split(text);
    if (text.startsWith("/")
        && names.size() > stripComponents
        && names.get(0).equals(Workspace.ROOT_NAME)
        && !names.subList(1, 1 + stripComponents).contains("..")) {
      return folder.routeTo(names.subList(1 + stripComponents, names.size()));
    }
    return rooted && text.startsWith("/") ? folder.routeTo(names) : text;
  }

  private static String decodePath(String raw) {
    if (Names.isAscii(raw)) {
      return raw;
    }
    List<String> names = new ArrayList<>();
    for (String name : Names.split(raw)) {
      names.add(Latin1.decode(name));
    }
    return (raw.startsWith("/") ? "/" : "") + String.join("/", names);
  }

  private void collect(FinalName folder, String prefix) {
    for (FinalName child : folder.children()) {
      Node node = Objects.requireNonNull(child.node);
      String path = prefix + child.name;
      budget.hold(Names.isAscii(path) ? path.length() : 2L * path.length());
      String link = child.link() == null ? null : judgeLink(folder, child, node, path);
      if (node instanceof Node.Symlink && link == null) {
        continue;
      }
      if (node instanceof Node.File file) {
        deliver(file, path);
      }
      if (node.mode() > 0777) {
        note(FindingCode.MODE_REDUCED, node, path, "' loses its setuid, setgid or sticky bit");
      }
      chargeForStoring(node, path);
      entries.add(new TreeEntry(path, node, link));
      if (node instanceof Node.Directory) {
        collect(child, path + "/");
      }
    }
  }

  // Each name of a hard link is stored as a file of its own.
  private void deliver(Node.File file, String path) {
    Content content = file.content();
    deliveredLength += content.bytes().length();
    for (SparseFile.Extent extent : SparseFile.extentsOf(content.bytes())) {
      budget.visit(1);
      deliveredData += extent.data().length();
    }
    budget.requireDelivered(deliveredLength, deliveredData);
    FindingCode damage = content.damage();
    if (damage != null && !journal.has(damage, path)) {
      note(damage, file, path, damage == FindingCode.TRUNCATED ? "' is cut short" : "' is corrupt");
    }
  }

  private void chargeForStoring(Node node, String path) {
    budget.yielding(
        node instanceof Node.Directory ? STEPS_TO_STORE_A_FOLDER : STEPS_TO_STORE_A_FILE);
    budget.visit(8L * path.length());
    budget.yielding(node instanceof Node.File file ? file.content().bytes().length() / 8 : 0);
  }

  /** Returns the text to store for a link, or null after refusing it. */
  private @Nullable String judgeLink(FinalName folder, FinalName link, Node node, String path) {
    String text = Objects.requireNonNull(link.link);
    LinkWalk.End end = LinkWalk.follow(folder, text, allowSensitive);
    if (end.objection() == null && LinkWalk.isDirect(text)) {
      return text;
    }
    if (end.position() instanceof FinalName destination) {
      String direct = folder.routeTo(destination.components());
      budget.hold(2L * direct.length());
      return direct;
    }
    Objection objection =
        Objects.requireNonNullElse(
            end.objection(), new Objection(FindingCode.OUTSIDE_LINK, "it climbs out of a loop"));
    String message =
        LinkWalk.refusal(path, text, objection) + (text.startsWith("/") ? TRY_ROOTED : "");
    journal.report(objection.code(), node.origin(), path, message);
    journal.refused(new TreeEntry(path, node, text).refusedFor(objection.code()));
    return null;
  }

  private static Objection unsafe(String reason) {
    return new Objection(FindingCode.UNSAFE_NAME, reason);
  }

  private void refuse(Node node, String path, Objection objection) {
    String message = "refused " + Latin1.quote(path) + ": " + objection.reason();
    journal.report(objection.code(), node.origin(), Latin1.decode(path), message);
    String text = node instanceof Node.Symlink link ? decodePath(link.target()) : null;
    journal.refused(new TreeEntry(Latin1.decode(path), node, text).refusedFor(objection.code()));
  }

  private void note(FindingCode code, Node node, String path, String rest) {
    journal.report(code, node.origin(), path, "'" + path + rest);
  }
}
