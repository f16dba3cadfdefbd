package org.safeshar.shell;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;

/** The table of commands that work on the shell itself. */
final class Builtins {
  private Builtins() {}

  /** A built-in. Of a special one, the assignments last and the errors are fatal (XCU 2.14). */
  record Builtin(String name, boolean special) {
    int run(Interpreter shell, Invocation call) {
      try {
        return dispatch(shell, call);
      } catch (ShellError error) {
        if (special) {
          throw error;
        }
        shell.state.complain(error);
        return ShellError.STATUS;
      }
    }

    private int dispatch(Interpreter shell, Invocation call) {
      return switch (name) {
        case "break", "continue" -> FlowBuiltins.leaveLoops(shell.state, call);
        case "exit", "return" -> FlowBuiltins.leave(shell.state, call);
        case "trap" -> FlowBuiltins.trap(shell.state, call);
        case "eval" -> ScriptBuiltins.eval(shell, call);
        case "." -> ScriptBuiltins.dot(shell, call);
        case "sh" -> ScriptBuiltins.sh(shell, call);
        case "exec" -> ScriptBuiltins.exec(shell, call);
        case "command" -> ScriptBuiltins.command(shell, call);
        case "type", "hash" -> CommandProbes.run(shell, call);
        case "export", "readonly", "local" -> VariableBuiltins.declare(shell.state, call);
        case "unset" -> VariableBuiltins.unset(shell.state, call);
        case "set" -> VariableBuiltins.set(shell.state, call);
        case "shift" -> VariableBuiltins.shift(shell.state, call);
        case "read" -> Read.run(shell.state, call);
        case "cd", "chdir" -> FolderBuiltins.cd(shell.state, call);
        case "umask" -> FolderBuiltins.umask(shell.state, call);
        case "pwd" -> FolderBuiltins.pwd(shell.state, call);
        case "getopts" -> Getopts.run(shell.state, call);
        case "wait" -> Jobs.await(shell.state, call);
        case ":" -> 0;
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
          "pwd",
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

  static boolean isSpecial(String name) {
    Builtin builtin = named(name);
    return builtin != null && builtin.special();
  }

  /** Returns the one numeric operand, or a default. Anything else ends the shell. */
  static int number(Invocation call, int ifAbsent) {
    if (call.texts().isEmpty()) {
      return ifAbsent;
    }
    String word = call.texts().get(0).value();
    String digits = word.strip();
    long number = digits.length() <= 10 && Ascii.isNumber(digits) ? Long.parseLong(digits) : -1;
    if (number < 0 || number > Integer.MAX_VALUE) {
      throw new ShellError(call.name() + ": Illegal number: " + word);
    }
    return (int) number;
  }

  /** Returns a value in quotes that sh would read back. */
  static String quote(String value) {
    StringBuilder quoted = new StringBuilder();
    int start = 0;
    do {
      int quote = value.indexOf('\'', start);
      int end = quote < 0 ? value.length() : quote;
      quoted.append('\'').append(value, start, end).append('\'');
      start = Ascii.skip(value, end, "'");
      if (start > end) {
        quoted.append('"').append(value, end, start).append('"');
      }
    } while (start < value.length());
    return quoted.toString();
  }
}
