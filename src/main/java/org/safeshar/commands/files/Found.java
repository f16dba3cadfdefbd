package org.safeshar.commands.files;

import java.time.Instant;
import java.util.Objects;
import org.safeshar.bytes.Ascii;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.basic.FixedClock;
import org.safeshar.commands.host.MachineFacts;
import org.safeshar.workspace.Node;

/** A file that find has come to, at a depth below one of its operands, the top. */
record Found(String top, String path, Node node, int depth) {
  /** Returns the letter that {@code -type} has for it. */
  char type() {
    char letter = LongListing.permissions(node).charAt(0);
    return letter == '-' ? 'f' : letter;
  }

  Instant modified() {
    return Objects.requireNonNullElse(node.modified(), FixedClock.NOW);
  }

  /** Returns what a conversion of {@code -printf} stands for. */
  String field(int conversion) {
    return switch (conversion) {
      case 'p' -> path;
      case 'P' -> path.substring(Ascii.skip(path, top.length(), "/"));
      case 'f' -> PathNames.base(path);
      case 'h' -> PathNames.parent(path);
      case 'd' -> Integer.toString(depth);
      case 'y' -> String.valueOf(type());
      case 's' -> Long.toString(LongListing.size(node));
      case 'm' -> Integer.toOctalString(node.mode());
      case 'M' -> LongListing.permissions(node);
      case 'l' -> node instanceof Node.Symlink link ? link.target() : "";
      case 'u', 'g' -> MachineFacts.USER;
      default -> throw new UnsupportedException("the conversion %" + (char) conversion);
    };
  }
}
