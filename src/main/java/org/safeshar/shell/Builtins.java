package org.safeshar.shell;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;

/** The table of commands that work on the shell itself. */
final class Builtins {
  private Builtins() {}

  /** A built-in. Of a special one, the assignments last and the errors are fatal (XCU 2.14). */
  record Builtin(String name, boolean special) {
    int run(Interpreter shell, Invocation call) {
      if (shell.state.isBash()) {
        return BashBuiltins.run(this, shell, call);
      }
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

    int dispatch(Interpreter shell, Invocation call) {
      return switch (name) {
        case "break", "continue" -> FlowBuiltins.leaveLoops(shell.state, call);
        case "exit", "return" -> FlowBuiltins.leave(shell.state, call);
        case "trap" -> Traps.run(shell.state, call);
        case "eval" -> ScriptBuiltins.eval(shell, call);
        case "." -> ScriptBuiltins.dot(shell, call);
        case "sh", "dash" -> ChildShell.sh(shell, call);
        case "bash" -> ChildShell.bash(shell, call);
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
        default -> absent(shell, call);
      };
    }

    /** A machine takes any limit, and only a real one knows its own. */
    private int absent(Interpreter shell, Invocation call) {
      if (!name.equals("ulimit") || shell.state.machine == null) {
        throw new UnsupportedException("this built-in");
      }
      if (call.args().stream().allMatch(word -> word.startsWith("-"))) {
        call.emit(Content.unknown(Measurement.PROGRAM_OUTPUT));
      }
      return 0;
    }
  }

  /** Returns the built-in that a shell has under a name. An archiver's sh knows no other shell. */
  static @Nullable Builtin named(String name, ShellState state) {
    if (name.equals("bash") || name.equals("dash")) {
      return state.isBash() || state.machine != null ? new Builtin(name, false) : null;
    }
    Builtin inSh = inSh(name);
    return state.isBash() && (inSh != null || BashBuiltins.adds(name))
        ? new Builtin(name, false)
        : inSh;
  }

  private static @Nullable Builtin inSh(String name) {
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

  static boolean isShell(String name) {
    return name.equals("sh") || name.equals("bash") || name.equals("dash");
  }

  static boolean isSpecial(String name) {
    Builtin builtin = inSh(name);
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
