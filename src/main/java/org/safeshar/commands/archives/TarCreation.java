package org.safeshar.commands.archives;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.checks.Content;
import org.safeshar.codec.GzipCompressor;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.basic.FixedClock;
import org.safeshar.model.Action;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * {@code tar c}, with which scripts copy trees and keep backups. It writes GNU's format, in the
 * order of names; a file with several names is stored under each.
 */
final class TarCreation {
  private static final int BLOCK = 512;
  private static final int RECORD = 20 * BLOCK;
  private static final int LONGEST_SHORT_NAME = 100;
  private static final int STEPS_PER_MEMBER = 1000;

  private final Invocation call;
  private final TarOptions options;
  private final MemberSelection selection;
  private final BytesBuilder out;
  private final List<Content> sources = new ArrayList<>();
  private final StringBuilder names = new StringBuilder();
  private int status;

  TarCreation(Invocation call, TarOptions options) {
    this.call = call;
    this.options = options;
    this.selection = new MemberSelection(List.of(), options.excluded, call.budget());
    this.out = new BytesBuilder(call.budget());
  }

  int run() {
    String target = options.value("f", "-");
    boolean gzip = options.has("z") || (options.has("a") && target.endsWith("gz"));
    if (options.has("j")
        || options.has("J")
        || options.has("Z")
        || options.has("I")
        || (options.has("a") && !gzip && !target.endsWith(".tar"))) {
      throw new UnsupportedException("compressing with anything but gzip");
    }
    if (options.operands.isEmpty() && !options.has("T")) {
      throw new UsageException(TarOptions.FAILURE, "refusing to create an empty archive");
    }
    for (int i = 0; i < options.operands.size(); i++) {
      FileView folder = options.folderOf(i);
      String path = options.operands.get(i).text();
      int before = sources.size();
      add(folder, path, 0);
      if (sources.subList(before, sources.size()).stream().allMatch(Content::standsForHostFile)) {
        folder.recordUnseen(Action.Verb.READ, path, "");
      }
    }
    out.append(new byte[2 * BLOCK], 0, 2 * BLOCK);
    padTo(RECORD);
    Bytes archive = gzip ? GzipCompressor.compress(out.build(), 6, call.budget()) : out.build();
    // It is no payload, whatever went into it.
    Content content = Content.derived(archive, sources).asMember(target);
    if (target.equals("-")) {
      call.emit(content);
    } else {
      call.create(target, false).write(content);
      call.out().append(names.toString());
    }
    return status;
  }

  private void add(FileView folder, String path, int depth) {
    call.budget().requireDepth(depth);
    call.budget().visit(STEPS_PER_MEMBER + (long) path.length());
    if (!selection.includes(path)) {
      return;
    }
    Node node;
    try {
      node = folder.get(path, options.has("h"));
    } catch (FileException e) {
      call.error(e);
      status = TarOptions.FAILURE;
      return;
    }
    String prefix = path.endsWith("/") ? path : path + "/";
    if (node instanceof Node.Directory directory) {
      addMember(prefix, '5', node, "", Bytes.EMPTY);
      for (String child : List.copyOf(directory.children().keySet())) {
        add(folder, prefix + child, depth + 1);
      }
    } else if (node instanceof Node.Symlink link) {
      addMember(path, '2', node, link.target(), Bytes.EMPTY);
    } else if (node instanceof Node.File file) {
      sources.add(file.content());
      addMember(path, '0', node, "", file.content().bytes());
    }
  }

  private void addMember(String path, char type, Node node, String link, Bytes content) {
    // Like GNU tar, this drops a leading slash and all up to the last "..".
    String inside =
        path.substring(
            ("/" + path).lastIndexOf("/../") < 0 ? 0 : ("/" + path).lastIndexOf("/../") + 3);
    inside = inside.substring(Ascii.skip(inside, 0, "/"));
    String name = inside.isEmpty() ? "./" : inside;
    if (options.verbosity > 0) {
      call.budget().requireVariable((long) names.length() + path.length());
      names.append(path).append('\n');
    }
    if (link.length() > LONGEST_SHORT_NAME) {
      addEntry("././@LongLink", 'K', 0644, 0, "", Bytes.ofLatin1(link + "\0"));
    }
    if (name.length() > LONGEST_SHORT_NAME) {
      addEntry("././@LongLink", 'L', 0644, 0, "", Bytes.ofLatin1(name + "\0"));
    }
    long time = Objects.requireNonNullElse(node.modified(), FixedClock.NOW).getEpochSecond();
    addEntry(name, type, node.mode(), time, link, content);
  }

  private void addEntry(String name, char type, int mode, long time, String link, Bytes content) {
    String head =
        field(name, 100)
            + octal(mode, 8)
            + octal(0, 8)
            + octal(0, 8)
            + octal(content.length(), 12)
            + octal(time, 12);
    String tail =
        field(
            type + field(link, 100) + "ustar  \0" + field("root", 32) + "root",
            BLOCK - head.length() - 8);
    int sum = (head + " ".repeat(8) + tail).chars().sum();
    out.append(head + octal(sum, 7) + " " + tail);
    out.append(content);
    padTo(BLOCK);
  }

  private void padTo(int unit) {
    int count = Math.floorMod(-out.length(), unit);
    out.append(new byte[count], 0, count);
  }

  private static String field(String text, int width) {
    return text.length() >= width
        ? text.substring(0, width)
        : text + "\0".repeat(width - text.length());
  }

  private static String octal(long number, int width) {
    String digits = Long.toOctalString(Math.max(0, Math.min(number, (1L << (3 * width - 3)) - 1)));
    return "0".repeat(width - 1 - digits.length()) + digits + "\0";
  }
}
