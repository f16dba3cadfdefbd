package org.safeshar.commands.files;

import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * GNU {@code install}, which POSIX lacks. A copy shares the content of its source, and so its
 * checks.
 *
 * <p>Deviations: owners have no effect, {@code -v} prints nothing, and {@code -s} is left to the
 * host, since it runs strip.
 */
public final class Install implements Command {
  private static final int USUAL_MODE = 0755;

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "CcDdg:m:o:psTt:v",
            "compare=C",
            "directory=d",
            "group=g",
            "mode=m",
            "owner=o",
            "preserve-timestamps=p",
            "strip=s",
            "no-target-directory=T",
            "target-directory=t",
            "verbose=v");
    if (options.has('s')) {
      return call.leaveToHost();
    }
    String text = options.value('m');
    int mode =
        text == null ? USUAL_MODE : ModeChange.apply(text, 0, options.has('d'), 0, call.budget());
    FileView files = call.files().withUmask(0777 & ~USUAL_MODE);
    if (options.has('d')) {
      return Operands.each(
          call,
          Operands.atLeast(1, options.operands()),
          path -> {
            Mkdir.make(files, path, mode, true);
            files.setMode(path, mode);
            return true;
          });
    }
    if (options.has('D')) {
      makeLeadingFolders(files, options);
    }
    Destination destination = Destination.of(files, options, true);
    return Operands.each(
        call,
        destination.sources(),
        path -> copy(call, path, destination.pathFor(path), mode, options.has('p')));
  }

  private static void makeLeadingFolders(FileView files, Options options) {
    String folder = options.value('t');
    if (folder == null && options.operands().size() == 2) {
      folder = PathNames.parent(options.operands().get(1));
    }
    if (folder != null) {
      Mkdir.make(files, folder, USUAL_MODE, true);
    }
  }

  private static boolean copy(
      Invocation call, String from, String to, int mode, boolean keepsTime) {
    FileView files = call.files();
    Content content = call.read(from.equals("-") ? "./-" : from);
    Node source = files.get(from, true);
    Node existing = files.find(to, false);
    if (existing == source) {
      return Operands.fail(call, from, "is the same file as " + to);
    }
    // The old file is replaced, so neither a link to it nor its other names see the new content.
    if (existing instanceof Node.File || existing instanceof Node.Symlink) {
      files.remove(to);
    }
    call.create(to, false).write(content);
    files.setMode(to, mode);
    if (keepsTime) {
      files.get(to, true).setModified(source.modified());
    }
    return true;
  }
}
