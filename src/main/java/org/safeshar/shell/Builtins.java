package org.safeshar.shell;

import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.syntax.Spelling;

/** The table of commands that work on the shell itself. */
final class Builtins {
  private Builtins() {}

  /** A built-in. The assignments before a special one last (XCU 2.14). */
  record Builtin(String name, boolean special) {
    int run(Interpreter shell, Invocation call) {
      return switch (name) {
        case "break", "continue" -> FlowBuiltins.leaveLoops(shell.state, call);
        case "exit", "return" -> FlowBuiltins.leave(shell.state, call);
        case "trap" -> FlowBuiltins.trap(shell.state, call);
        case "eval" -> ScriptBuiltins.eval(shell, call);
        case "." -> ScriptBuiltins.dot(shell, call);
        case "sh" -> ScriptBuiltins.sh(shell, call);
        case "exec" -> ScriptBuiltins.exec(shell, call);
        case "command", "type" -> ScriptBuiltins.command(shell, call);
        case "export", "readonly", "local" -> VariableBuiltins.declare(shell.state, call);
        case "unset" -> VariableBuiltins.unset(shell.state, call);
        case "set" -> VariableBuiltins.set(shell.state, call);
        case "shift" -> VariableBuiltins.shift(shell.state, call);
        case "read" -> Read.run(shell.state, call);
        case "cd", "chdir" -> FolderBuiltins.cd(shell.state, call);
        case "umask" -> FolderBuiltins.umask(shell.state, call);
        // Background commands have ended before the next one starts, so nothing is waited for.
        case ":", "wait" -> 0;
        default -> throw new UnsupportedException("this built-in");
      };
    }
  }

  static @Nullable Builtin named(String name) {
    return switch (name) {
      case ":",
          ".",
          "break",
          "continue",
          "eval",
          "exec",
          "exit",
          "export",
          "local",
          "readonly",
          "return",
          "set",
          "shift",
          "times",
          "trap",
          "unset" ->
          new Builtin(name, true);
      case "alias",
          "cd",
          "chdir",
          "command",
          "getopts",
          "hash",
          "read",
          "sh",
          "type",
          "ulimit",
          "umask",
          "unalias",
          "wait" ->
          new Builtin(name, false);
      default -> null;
    };
  }

  /** Returns the one numeric operand, or a default. Anything else ends the shell. */
  static int number(Invocation call, int ifAbsent) {
    if (call.texts().isEmpty()) {
      return ifAbsent;
    }
    String word = call.texts().get(0).value();
    int number = Spelling.smallNumber(word.strip());
    if (number < 0) {
      throw new ShellError(call.name() + ": Illegal number: " + word);
    }
    return number;
  }

  /** Returns a value in quotes that sh would read back. */
  static String quote(String value) {
    return "'" + value.replace("'", "'\"'\"'") + "'";
  }
}
