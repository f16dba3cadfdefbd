package org.safeshar.commands.files;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.basic.DateText;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code touch} in UTC, with {@code -f} and {@code -h}.
 *
 * <p>Deviations: access times are not kept. A first operand such as {@code MMDDhhmm[yy]} is a time,
 * as it was before POSIX.1-2001, and the usage message says so, because archives probe for both.
 */
public final class Touch implements Command {
  private static final String USAGE = "usage: touch [-amc] [mmddhhmm[yy]] file ...";

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(), "acfhmd:r:t:", "no-create=c", "no-dereference=h", "date=d", "reference=r");
    List<String> paths = options.operands();
    if (paths.isEmpty()) {
      throw new UsageException(1, USAGE);
    }
    if (options.uses("drt").isEmpty()
        && TouchStamp.looksOld(paths.get(0))
        && !TouchStamp.looksOld(paths.get(paths.size() - 1))) {
      // A stamp that is no real date sets nothing: as a name it would leave a stray file.
      return touch(call, options, paths.subList(1, paths.size()), TouchStamp.old(paths.get(0)));
    }
    return touch(call, options, paths, timeFrom(call, options));
  }

  /** Returns null for the present. */
  private static @Nullable Instant timeFrom(Invocation call, Options options) {
    String stamp = options.value('t');
    String date = options.value('d');
    String reference = options.value('r');
    if (stamp != null && (date != null || reference != null)) {
      throw new UsageException(1, "cannot specify times from more than one source");
    }
    if (date != null && reference != null) {
      throw new UnsupportedException("-d with -r");
    }
    if (stamp != null) {
      return TouchStamp.posix(stamp);
    }
    if (date != null) {
      return DateText.parse(date, call.budget());
    }
    return reference == null ? null : call.files().get(reference, !options.has('h')).modified();
  }

  private static int touch(
      Invocation call, Options options, List<String> paths, @Nullable Instant time) {
    return Operands.each(
        call,
        paths,
        path -> {
          Node node = path.equals("-") ? null : open(call.files(), options, path);
          if (node != null && (options.has('m') || !options.has('a'))) {
            node.setModified(time);
          }
          return true;
        });
  }

  private static @Nullable Node open(FileView files, Options options, String path) {
    if (options.has('c')) {
      return files.lookUp(path, !options.has('h'));
    }
    return options.has('h') ? files.get(path, false) : files.touch(path);
  }
}
