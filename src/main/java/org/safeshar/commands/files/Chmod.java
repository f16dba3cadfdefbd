package org.safeshar.commands.files;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code chmod}, with {@code -f}.
 *
 * <p>Deviations: {@code -f} still prints its messages, {@code -c} and {@code -v} print nothing, and
 * {@code chmod -w} does not fail when the umask keeps a bit from being cleared.
 */
public final class Chmod implements Command {
  @Override
  public int run(Invocation call) {
    List<String> args = new ArrayList<>();
    List<String> modes = new ArrayList<>();
    boolean optionsEnded = false;
    for (String arg : call.args()) {
      optionsEnded |= arg.equals("--");
      (!optionsEnded && isModeLikeAnOption(arg) ? modes : args).add(arg);
    }
    Options options =
        Options.parse(
            args,
            "RcfvF:",
            "reference=F",
            "changes=c",
            "verbose=v",
            "recursive=R",
            "silent=f",
            "quiet=f");
    String reference = options.value('F');
    if (reference != null) {
      modes.add(
          "0"
              + Integer.toOctalString(010000 | call.files().get(reference, true).mode())
                  .substring(1));
    }
    int first = modes.isEmpty() ? 1 : 0;
    List<String> operands = Operands.atLeast(first + 1, options.operands());
    String mode = modes.isEmpty() ? operands.get(0) : String.join(",", modes);
    return Operands.each(
        call,
        operands.subList(first, operands.size()),
        path -> change(call, mode, path, options.has('R'), 0));
  }

  private static boolean isModeLikeAnOption(String arg) {
    return arg.length() > 1
        && arg.charAt(0) == '-'
        && "rwxXstugo01234567".indexOf(arg.charAt(1)) >= 0;
  }

  private static boolean change(
      Invocation call, String mode, String path, boolean recursive, int depth) {
    Node node = call.files().get(path, depth == 0);
    if (node instanceof Node.Symlink) {
      return true;
    }
    boolean isFolder = node instanceof Node.Directory;
    int umask = call.files().umask();
    call.files().setMode(path, ModeChange.apply(mode, node.mode(), isFolder, umask, call.budget()));
    return !(recursive && node instanceof Node.Directory folder)
        || Operands.eachChild(
            call,
            folder,
            depth,
            name -> change(call, mode, PathNames.join(path, name), true, depth + 1));
  }
}
