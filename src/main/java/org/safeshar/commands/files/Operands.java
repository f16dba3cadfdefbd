package org.safeshar.commands.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Measurement;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/** What the file utilities do alike with their operands. */
final class Operands {
  private Operands() {}

  /** Fails unless there are at least this many operands. */
  static List<String> atLeast(int count, List<String> operands) {
    if (operands.size() < count) {
      throw new UsageException(1, "missing operand");
    }
    return operands;
  }

  /**
   * Acts on each operand, going on after a failure, and returns the exit status.
   *
   * @param action returns false, or throws, if it failed
   */
  static int each(Invocation call, List<String> operands, Predicate<String> action) {
    int status = 0;
    for (String operand : operands) {
      try {
        status |= action.test(operand) ? 0 : 1;
      } catch (FileException e) {
        call.error(e);
        status = 1;
      }
    }
    return status;
  }

  /** Acts on each name that a folder holds now, and returns whether all went well. */
  static boolean eachChild(
      Invocation call, Node.Directory folder, int depth, Predicate<String> action) {
    call.budget().requireDepth(depth);
    call.budget().visit(2L * folder.children().size());
    return each(call, new ArrayList<>(folder.children().keySet()), action) == 0;
  }

  /** Fails for {@code link/}, which would otherwise move or remove the folder behind the link. */
  static void requireNoLinkBeforeSlash(FileView files, String path) {
    if (path.endsWith("/")
        && files.find(PathNames.withoutTrailingSlashes(path), false) instanceof Node.Symlink) {
      throw new FileException(path, FileException.Reason.NOT_A_DIRECTORY);
    }
  }

  /** Returns whether a node stands for a file or a folder that only a real machine has. */
  static boolean isStandIn(Node node) {
    return node instanceof Node.File file && file.content().standsForHostFile();
  }

  /** Returns whether a node is a stand-in, and then marks the call's output as unknown. */
  static boolean isUnknown(Invocation call, Node node) {
    if (isStandIn(node)) {
      call.carry(List.of(Measurement.PROGRAM_OUTPUT));
      call.emit(call.computed(Bytes.EMPTY));
    }
    return isStandIn(node);
  }

  /** Prints what was done if {@code -v} asks for it, and returns true. */
  static boolean tell(Invocation call, Options options, String message) {
    if (options.has('v')) {
      call.out().append(message + "\n");
    }
    return true;
  }

  /** Returns whether a node is newer. One with no time of its own was written during the run. */
  static boolean isNewer(Node node, Node other) {
    return node.modified() == null
        || (other.modified() != null && node.modified().isAfter(other.modified()));
  }

  /** Prints a message and returns false. */
  static boolean fail(Invocation call, String path, String problem) {
    call.error(path + ": " + problem);
    return false;
  }

  /**
   * Returns whether the last of these options is one that declines, as a prompt at its end does.
   */
  static boolean declines(Options options, String letters) {
    List<Map.Entry<Character, String>> uses = options.uses(letters);
    return !uses.isEmpty() && uses.get(uses.size() - 1).getKey() != 'f';
  }
}
