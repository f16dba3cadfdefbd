package org.safeshar.commands.files;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.safeshar.checks.Measurement;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.basic.FixedClock;
import org.safeshar.commands.basic.TimeFormat;
import org.safeshar.commands.host.MachineFacts;
import org.safeshar.model.Measure;
import org.safeshar.workspace.Node;

/**
 * GNU {@code stat} with a format, which POSIX lacks. The values are those of {@link LongListing},
 * and a file's size is a measurement, as that of wc is. Other calls are left to the host.
 */
public final class Stat implements Command {
  private static final int STEPS_PER_FILE = 100;
  private static final int SECTOR = 512;

  @Override
  public int run(Invocation call) {
    List<String> args = call.args();
    // Scripts try BSD's form first, and count on GNU's stat to fail.
    if (args.size() > 1
        && (args.get(0).startsWith("-f%")
            || (args.get(0).equals("-f") && args.get(1).startsWith("%")))) {
      throw new UsageException(1, "-f takes no format");
    }
    Options options =
        Options.parse(
            args, "c:fLP:t", "format=c", "file-system=f", "dereference=L", "printf=P", "terse=t");
    List<Map.Entry<Character, String>> formats = options.uses("cP");
    if (formats.isEmpty() || options.has('f')) {
      return call.leaveToHost();
    }
    Map.Entry<Character, String> format = formats.get(formats.size() - 1);
    boolean printf = format.getKey() == 'P';
    return Operands.each(
        call,
        Operands.atLeast(1, options.operands()),
        path -> {
          call.budget().visit(STEPS_PER_FILE);
          Node node = call.files().get(path, options.has('L'));
          FileFormat.print(
              format.getValue(),
              printf,
              letter -> field(call, letter, path, node),
              call.out(),
              call.budget());
          call.out().append(printf ? "" : "\n");
          return true;
        });
  }

  private static String field(Invocation call, int conversion, String path, Node node) {
    Instant time = Objects.requireNonNullElse(node.modified(), FixedClock.NOW);
    return switch (conversion) {
      case 'n' -> path;
      case 'N' ->
          "'" + path + (node instanceof Node.Symlink link ? "' -> '" + link.target() : "") + "'";
      case 's' -> size(call, path, node);
      case 'a' -> Integer.toOctalString(node.mode());
      case 'A' -> LongListing.permissions(node);
      case 'F' -> kind(node);
      case 'h' -> Long.toString(LongListing.links(node, call.budget()));
      case 'b' -> Long.toString(LongListing.allocated(node) / SECTOR);
      case 'B' -> Integer.toString(SECTOR);
      case 'u', 'g' -> "0";
      case 'U', 'G' -> MachineFacts.USER;
      case 'X', 'Y', 'Z' -> Long.toString(time.getEpochSecond());
      case 'x', 'y', 'z' -> TimeFormat.format("%F %T.%N %z", time, call.budget());
      default -> throw new UnsupportedException("the conversion %" + (char) conversion);
    };
  }

  private static String size(Invocation call, String path, Node node) {
    long size = LongListing.size(node);
    if (node instanceof Node.File && call.files().openForReading(path) instanceof Node.File file) {
      if (file.content().isUnknown()) {
        call.carry(file.content().measurements());
        return "";
      }
      call.carry(List.of(new Measurement(file.content(), Measure.BYTES, size)));
    }
    return Long.toString(size);
  }

  private static String kind(Node node) {
    if (node instanceof Node.File) {
      return LongListing.size(node) == 0 ? "regular empty file" : "regular file";
    }
    return node instanceof Node.Directory
        ? "directory"
        : node instanceof Node.Symlink ? "symbolic link" : "character special file";
  }
}
