package org.safeshar.commands.files;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Names;
import org.safeshar.workspace.Node;

/** GNU {@code realpath} and {@code readlink}. They print paths, and open nothing by them. */
public final class Realpath implements Command {
  private static final int MOST_LINKS = 40;
  private static final int LONGEST_PATH = 4095;
  private static final int STEPS_PER_COMPONENT = 20;

  // Which components must exist: all (e), all but the last (f), or none (m).
  private char required = 'f';
  private boolean followsLinks = true;

  @Override
  public int run(Invocation call) {
    boolean readlink = call.name().equals("readlink");
    Options options =
        Options.parse(
            call.args(),
            readlink ? "efmnqsvz" : "emPqR:sz",
            "canonicalize=f",
            "canonicalize-existing=e",
            "canonicalize-missing=m",
            "no-newline=n",
            "quiet=q",
            "silent=q",
            "verbose=v",
            "zero=z",
            "physical=P",
            "no-symlinks=s",
            "strip=s",
            "relative-to=R");
    for (Map.Entry<Character, String> use : options.uses("efm")) {
      required = use.getKey();
    }
    followsLinks = readlink || !options.has('s');
    boolean onlyReads = readlink && options.uses("efm").isEmpty();
    boolean quiet = readlink ? !options.has('v') : options.has('q');
    List<String> paths = Operands.atLeast(1, options.operands());
    String end = options.has('n') && paths.size() == 1 ? "" : options.has('z') ? "\0" : "\n";
    int status = 0;
    for (String path : paths) {
      try {
        call.out()
            .append((onlyReads ? textOf(call, path) : spell(call, path, options.value('R'))) + end);
      } catch (FileException e) {
        status = 1;
        if (!quiet) {
          call.error(e);
        }
      }
    }
    return status;
  }

  /** Returns the path that leads from a folder to a file, as {@code ln -r} needs it. */
  public static String relative(Invocation call, String path, String folder) {
    Realpath realpath = new Realpath();
    realpath.required = 'm';
    return realpath.spell(call, path, folder);
  }

  private static String textOf(Invocation call, String path) {
    if (call.files().find(path, false) instanceof Node.Symlink link) {
      return link.target();
    }
    throw new FileException(path, FileException.Reason.INVALID);
  }

  private String spell(Invocation call, String path, @Nullable String relativeTo) {
    List<String> to = canonical(call, path);
    return relativeTo == null
        ? "/" + String.join("/", to)
        : Names.route(canonical(call, relativeTo), to);
  }

  private List<String> canonical(Invocation call, String path) {
    if (path.isEmpty() || path.length() > LONGEST_PATH) {
      throw new FileException(
          path, path.isEmpty() ? FileException.Reason.MISSING : FileException.Reason.NAME_TOO_LONG);
    }
    FileView files = call.files();
    List<String> done = Names.split(path.startsWith("/") ? "" : files.workingDirectory());
    Deque<String> pending = new ArrayDeque<>(Names.split(path));
    for (int links = 0; !pending.isEmpty(); ) {
      call.budget().step(STEPS_PER_COMPONENT + 2L * done.size());
      String name = pending.pop();
      if (name.equals("..") && !done.isEmpty()) {
        done.remove(done.size() - 1);
      }
      if (name.equals(".") || name.equals("..")) {
        continue;
      }
      done.add(name);
      String reached = "/" + String.join("/", done);
      call.budget().scan(reached.length());
      Node node = files.find(reached, !followsLinks);
      if (node instanceof Node.Symlink link) {
        if (++links > MOST_LINKS) {
          throw new FileException(path, FileException.Reason.TOO_MANY_LINKS);
        }
        call.budget().step(link.target().length());
        done.subList(link.target().startsWith("/") ? 0 : done.size() - 1, done.size()).clear();
        List<String> names = Names.split(link.target());
        Collections.reverse(names);
        names.forEach(pending::push);
      } else if (node == null && files.host() != null && required != 'm') {
        // This fails unless a real machine may have it.
        if (required == 'e' || (!pending.isEmpty() && followsLinks)) {
          files.get(reached, true);
        }
      } else if (required != 'm') {
        requirePresent(node, pending.isEmpty(), path);
      }
    }
    return done;
  }

  private void requirePresent(@Nullable Node node, boolean last, String path) {
    if (node == null && (required == 'e' || (!last && followsLinks))) {
      throw new FileException(path, FileException.Reason.MISSING);
    }
    if (node instanceof Node.File && (!last || path.endsWith("/"))) {
      throw new FileException(path, FileException.Reason.NOT_A_DIRECTORY);
    }
  }
}
