package org.safeshar.commands.files;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.Options;
import org.safeshar.commands.basic.FixedClock;
import org.safeshar.commands.basic.TimeFormat;
import org.safeshar.workspace.Node;

/**
 * The columns of {@code ls -l}. Everything belongs to root, a file has one link, a folder has 4096
 * bytes, and what has no time of its own has that of the fixed clock.
 */
final class LongListing {
  private static final int BLOCK = 4096;
  private static final int STEPS_PER_LINE = 100;
  private static final long HALF_A_YEAR = 31_556_952 / 2;

  private final Budget budget;
  private final String owners;
  private final BlockSize unit;
  private int linksWidth;
  private int sizeWidth;

  LongListing(Options options, List<Ls.Item> items, List<Ls.Item> further, Budget budget) {
    this.budget = budget;
    this.unit = new BlockSize(options.has('h') ? 0 : 1, "");
    String owner = options.has('n') ? "0 " : "root ";
    this.owners = (options.has('g') ? "" : owner) + (options.has('o') ? "" : owner);
    for (List<Ls.Item> group : List.of(items, further)) {
      for (Ls.Item item : group) {
        linksWidth = Math.max(linksWidth, Long.toString(links(item.node(), budget)).length());
        sizeWidth = Math.max(sizeWidth, unit.format(size(item.node())).length());
      }
    }
  }

  /** Returns how many bytes the items take up. */
  static long allocated(List<Ls.Item> items) {
    long bytes = 0;
    for (Ls.Item item : items) {
      bytes += allocated(item.node());
    }
    return bytes;
  }

  /** Returns how many bytes a node takes up on the disk. */
  static long allocated(Node node) {
    return node instanceof Node.Symlink ? 0 : (size(node) + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** Returns all that stands before the name. */
  String describe(Node node) {
    budget.step(STEPS_PER_LINE);
    Instant time = Objects.requireNonNullElse(node.modified(), FixedClock.NOW);
    long age = FixedClock.NOW.getEpochSecond() - time.getEpochSecond();
    String format = age >= 0 && age < HALF_A_YEAR ? " %b %e %H:%M " : " %b %e  %Y ";
    return permissions(node)
        + padded(Long.toString(links(node, budget)), linksWidth + 1)
        + " "
        + owners
        + padded(unit.format(size(node)), sizeWidth)
        + TimeFormat.format(format, time, budget);
  }

  static String permissions(Node node) {
    StringBuilder text = new StringBuilder();
    if (node instanceof Node.File) {
      text.append('-');
    } else {
      text.append(node instanceof Node.Directory ? 'd' : node instanceof Node.Symlink ? 'l' : 'c');
    }
    for (int group = 2; group >= 0; group--) {
      int bits = node.mode() >> (3 * group);
      boolean special = (node.mode() & (01000 << group)) != 0;
      String execute = !special ? "-x" : group == 0 ? "Tt" : "Ss";
      text.append((bits & 4) != 0 ? 'r' : '-').append((bits & 2) != 0 ? 'w' : '-');
      text.append(execute.charAt(bits & 1));
    }
    return text.toString();
  }

  static long links(Node node, Budget budget) {
    if (!(node instanceof Node.Directory folder)) {
      return 1;
    }
    budget.step(2L * folder.children().size());
    long links = 2;
    for (Node child : folder.children().values()) {
      links += child instanceof Node.Directory ? 1 : 0;
    }
    return links;
  }

  static long size(Node node) {
    if (node instanceof Node.File file) {
      return file.content().bytes().length();
    }
    if (node instanceof Node.Symlink link) {
      return link.target().length();
    }
    return node instanceof Node.Directory ? BLOCK : 0;
  }

  private static String padded(String digits, int width) {
    return " ".repeat(width - digits.length()) + digits;
  }
}
