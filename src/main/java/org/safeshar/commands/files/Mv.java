package org.safeshar.commands.files;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code mv}, with GNU's {@code -b -n -t -T -u -v}. Deviation: {@code -i} is always answered
 * no.
 */
public final class Mv implements Command {
  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "bfint:Tuv",
            "backup=b",
            "update=u",
            "verbose=v",
            "force=f",
            "no-clobber=n",
            "target-directory=t",
            "no-target-directory=T");
    Destination destination = Destination.of(call.files(), options, true);
    boolean keep = Operands.declines(options, "fin");
    return Operands.each(
        call,
        destination.sources(),
        path -> move(call, options, path, destination.pathFor(path), keep));
  }

  private static boolean move(
      Invocation call, Options options, String from, String to, boolean keepExisting) {
    FileView files = call.files();
    Node source = files.get(from, false);
    Node existing = files.find(to, false);
    Operands.requireNoLinkBeforeSlash(files, from);
    if (existing != null
        && (keepExisting || (options.has('u') && !Operands.isNewer(source, existing)))) {
      return true;
    }
    if (existing != null && (existing == source || existing == files.find(from, true))) {
      return Operands.fail(call, from, "is the same file as " + to);
    }
    if (PathNames.endsInDots(from)) {
      throw new FileException(from, FileException.Reason.INVALID);
    }
    Backup.make(call, options, to);
    files.rename(from, to);
    return Operands.tell(call, options, "renamed '" + from + "' -> '" + to + "'");
  }
}
