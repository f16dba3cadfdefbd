package org.safeshar.shell;

import java.util.List;
import org.safeshar.checks.TracedText;
import org.safeshar.machine.Machine;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;
import org.safeshar.workspace.Node;

/**
 * Commands that do nothing here only because the machine is empty. On a real one they run code or
 * go through files that no action would show, so each is recorded as it stands.
 */
final class UnseenCode {
  private static final List<String> CHANGING =
      List.of("cp", "cpio", "install", "ln", "mkfifo", "mknod", "mv", "rmdir", "tar", "unzip");

  private UnseenCode() {}

  static void record(
      Clause.Simple command, List<TracedText> fields, ShellState state, Machine machine) {
    if (!machine.hasOwnValues() || command.words().isEmpty()) {
      return;
    }
    String name = fields.isEmpty() ? "" : fields.get(0).value();
    if (name.isEmpty() || (name.equals("eval") && isBlank(fields))) {
      recordEmptyCode(command, fields, state, machine);
    }
  }

  private static boolean isBlank(List<TracedText> fields) {
    return fields.stream().skip(1).allMatch(field -> field.value().isBlank());
  }

  /** The code comes from the environment, or from a program or file that is empty here. */
  private static void recordEmptyCode(
      Clause.Simple command, List<TracedText> fields, ShellState state, Machine machine) {
    boolean evaluates = !fields.isEmpty() && !fields.get(0).value().isEmpty();
    if (command.words().size() <= (evaluates ? 1 : 0)) {
      return;
    }
    for (Word.Part part : command.words().get(evaluates ? 1 : 0).parts()) {
      if (part instanceof Word.Parameter variable
          && variable.operation() == Word.Operation.VALUE
          && Spelling.isName(variable.name())
          && state.variables.get(variable.name()) == null) {
        String code = "$" + variable.name();
        machine.enters(evaluates ? List.of("eval", code) : List.of(code));
      } else if (evaluates
          && (part instanceof Word.Substitution
              || fields.stream().anyMatch(TracedText::isUnknown))) {
        machine.enters(List.of("eval", ""));
      }
    }
  }

  /** Returns whether a built-in or a utility is about to use what only a real machine has. */
  static boolean isUsedBy(String name, List<String> args, ShellState state) {
    return switch (name) {
      case ".", "source" -> !args.isEmpty() && isUnknownScript(args.get(0), state);
      case "find" -> searchesHost(args, state);
      default -> false;
    };
  }

  /** Returns whether a utility that has failed here might have changed a real machine's files. */
  static boolean mightChangeHost(String name, List<String> args, ShellState state) {
    return CHANGING.contains(name)
        && args.stream()
            .map(arg -> arg.startsWith("--") ? arg.substring(arg.indexOf('=') + 1) : arg)
            .anyMatch(arg -> !arg.startsWith("-") && state.files().isOnHost(arg));
  }

  /** That a file of the host is read is an action already. */
  private static boolean isUnknownScript(String path, ShellState state) {
    return !path.isEmpty()
        && !state.files().isOnHost(path)
        && !(state.files().find(path, true) instanceof Node.File file
            && !(file.content().isUnknown() && file.content().bytes().isEmpty()));
  }

  private static boolean searchesHost(List<String> args, ShellState state) {
    List<String> tops =
        args.stream()
            .dropWhile(List.of("-H", "-L", "-P")::contains)
            .takeWhile(arg -> !arg.startsWith("-") && !arg.equals("!") && !arg.equals("("))
            .toList();
    return (tops.isEmpty() ? List.of(".") : tops).stream().anyMatch(state.files()::isOnHost);
  }
}
