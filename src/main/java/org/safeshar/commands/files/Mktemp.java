package org.safeshar.commands.files;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.FileView;

/**
 * GNU {@code mktemp}, which POSIX lacks, with {@code -d -p -q -t -u}, {@code --tmpdir} and {@code
 * --suffix}.
 *
 * <p>Deviation: the name is the first that is free, counting from zeros, so that runs repeat.
 */
public final class Mktemp implements Command {
  private static final int FEWEST_MARKS = 3;
  private static final int STEPS_PER_NAME = 50;

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "dp:qtuTs:",
            "directory=d",
            "quiet=q",
            "dry-run=u",
            "tmpdir=T",
            "suffix=s");
    if (options.operands().size() > 1) {
      throw new UsageException(1, "too many templates");
    }
    String template = options.operands().isEmpty() ? "tmp.XXXXXXXXXX" : options.operands().get(0);
    int end = template.lastIndexOf('X') + 1;
    int start = end;
    while (template.startsWith("X", start - 1)) {
      start--;
    }
    if (end - start < FEWEST_MARKS) {
      throw new UsageException(1, "too few X's in template '" + template + "'");
    }
    String prefix = folderOf(call, options) + template.substring(0, start);
    String suffix = template.substring(end) + Objects.requireNonNullElse(options.value('s'), "");
    FileView files = call.files();
    String path;
    long serial = 0;
    do {
      call.budget().step(STEPS_PER_NAME + (long) template.length());
      String digits = Long.toString(serial++, Character.MAX_RADIX);
      path = prefix + "0".repeat(Math.max(0, end - start - digits.length())) + digits + suffix;
    } while (files.find(path, false) != null);
    if (options.has('d') && !options.has('u')) {
      files.withUmask(077).makeDirectory(path, false);
    } else if (!options.has('u')) {
      files.withUmask(077).touch(path);
    }
    call.out().append(path + "\n");
    return 0;
  }

  private static String folderOf(Invocation call, Options options) {
    List<Map.Entry<Character, String>> placed = options.uses("pTt");
    if (placed.isEmpty() && !options.operands().isEmpty()) {
      return "";
    }
    String folder = call.exported().getOrDefault("TMPDIR", "");
    for (Map.Entry<Character, String> use : placed) {
      folder = use.getValue().isEmpty() ? folder : use.getValue();
    }
    return folder.isEmpty() ? "/tmp/" : folder.endsWith("/") ? folder : folder + "/";
  }
}
