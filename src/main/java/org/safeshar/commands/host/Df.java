package org.safeshar.commands.host;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.files.BlockSize;
import org.safeshar.workspace.FileException;

/** POSIX {@code df}, with GNU's {@code -B -h -m -T --output}: one disk, with 900 GiB free. */
public final class Df implements Command {
  private static final int STEPS_PER_COLUMN = 300;
  private static final long SIZE = 1000L << 30;
  private static final long USED = 100L << 30;

  private record Column(String heading, String value, boolean left) {}

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "aB:hklmPT",
            "block-size=B",
            "human-readable=h",
            "local=l",
            "portability=P",
            "print-type=T",
            "output=O");
    String fields = options.value('O');
    if (fields == null || fields.isEmpty()) {
      fields = "source," + (options.has('T') ? "fstype," : "") + "size,used,avail,pcent,target";
    }
    List<String> headings = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (String field : fields.split(",", 20)) {
      call.budget().step(STEPS_PER_COLUMN);
      Column column = column(field, options);
      int width = Math.max(column.heading().length(), column.value().length());
      String format = field.equals("target") ? "%s" : (column.left() ? "%-" : "%") + width + "s";
      headings.add(format.formatted(column.heading()));
      values.add(format.formatted(column.value()));
    }
    int status = 0;
    String heading = String.join(" ", headings) + "\n";
    for (String path : options.operands().isEmpty() ? List.of(".") : options.operands()) {
      try {
        call.files().get(path, true);
        call.out().append(heading + String.join(" ", values) + "\n");
        heading = "";
      } catch (FileException e) {
        call.error(e);
        status = 1;
      }
    }
    return status;
  }

  private static Column column(String field, Options options) {
    BlockSize unit = BlockSize.of(options);
    boolean readable = unit.bytes() == 0;
    boolean posix = options.has('P') && !readable;
    return switch (field) {
      case "source" -> new Column("Filesystem", "/dev/sda1", true);
      case "fstype" -> new Column("Type", "ext4", true);
      case "size" -> {
        String block = posix ? "" + unit.bytes() : new BlockSize(0, "").format(unit.bytes());
        yield new Column(
            readable ? "Size" : block.replace(".0", "") + "-blocks", unit.format(SIZE), false);
      }
      case "used" -> new Column("Used", unit.format(USED), false);
      case "avail" ->
          new Column(
              readable || options.has('O') ? "Avail" : "Available",
              unit.format(SIZE - USED),
              false);
      case "pcent" -> new Column(posix ? "Capacity" : "Use%", 100 * USED / SIZE + "%", false);
      case "target" -> new Column("Mounted on", "/", true);
      default -> throw new UnsupportedException("the field " + field);
    };
  }
}
