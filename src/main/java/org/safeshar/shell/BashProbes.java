package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Spelling;
import org.safeshar.workspace.Node;

/** Answers {@code type}, {@code command -v} and {@code command -V} as bash words it. */
final class BashProbes {
  private static final int STEPS_PER_NAME = 80;

  private BashProbes() {}

  static int type(Interpreter shell, Invocation call) {
    BuiltinOptions options = BuiltinOptions.parse(call, "afptP");
    boolean pathOnly = options.has('p') || options.has('P');
    int status = 0;
    for (String name : options.operands()) {
      List<String> kinds = kindsOf(shell.state, name);
      kinds.removeIf(
          kind ->
              options.has('P')
                  ? !kind.equals("file")
                  : options.has('f') && kind.equals("function"));
      status |= kinds.isEmpty() ? 1 : 0;
      if (kinds.isEmpty() && !pathOnly && !options.has('t')) {
        shell.state.complain("type: " + name + ": not found");
      }
      for (String kind : options.has('a') ? kinds : kinds.subList(0, Math.min(1, kinds.size()))) {
        if (options.has('t')) {
          call.out().append(kind + "\n");
        } else if (!pathOnly) {
          describe(shell.state, call, name, kind);
        } else if (kind.equals("file")) {
          call.out().append(pathOf(shell.state, name) + "\n");
        }
      }
    }
    return status;
  }

  /** Succeeds if any of the names is found. */
  static int command(ShellState state, Invocation call, List<String> names, boolean terse) {
    int status = 1;
    for (String name : names) {
      List<String> kinds = kindsOf(state, name);
      status = kinds.isEmpty() ? status : 0;
      if (!kinds.isEmpty() && terse) {
        call.out().append((kinds.get(0).equals("file") ? pathOf(state, name) : name) + "\n");
      } else if (!kinds.isEmpty()) {
        describe(state, call, name, kinds.get(0));
      } else if (!terse) {
        state.complain("command: " + name + ": not found");
      }
    }
    return status;
  }

  /** Returns all that a name stands for, in the order of bash's search. */
  private static List<String> kindsOf(ShellState state, String name) {
    state.budget().step(STEPS_PER_NAME);
    List<String> kinds = new ArrayList<>();
    if (Spelling.isReserved(name, Dialect.BASH)) {
      kinds.add("keyword");
    }
    if (state.functions.get(name) != null) {
      kinds.add("function");
    }
    boolean builtin = isBuiltin(name, state);
    if (builtin) {
      kinds.add("builtin");
    }
    // A function may wrap the machine's program of the same name.
    boolean wraps = state.machine != null && kinds.equals(List.of("function"));
    boolean hidden =
        !kinds.isEmpty() && !wraps && !name.equals("pwd") && state.utility(name) == null;
    if (!hidden && pathOf(state, name) != null) {
      kinds.add("file");
    }
    return kinds;
  }

  /** A file of the script's own counts if it is executable, and may come first in PATH. */
  private static @Nullable String pathOf(ShellState state, String name) {
    String folders = state.variables.get("PATH", "");
    for (String path :
        name.contains("/") ? List.of(name) : SearchPath.candidates(folders, name, state)) {
      Node node = state.files().find(path, true);
      if (node instanceof Node.File file && (file.mode() & 0111) != 0) {
        return path;
      } else if (node != null && name.contains("/")) {
        return null;
      } else if (path.equals("/usr/bin/" + name) && CommandSearch.isProvided(name, state)) {
        break;
      }
    }
    return CommandProbes.pathOf(state, name);
  }

  static boolean isBuiltin(String name, ShellState state) {
    return switch (name) {
      case "false", "kill", "true" -> true;
      case "chdir" -> false;
      default -> Builtins.named(name, state) != null && !Builtins.isShell(name);
    };
  }

  private static void describe(ShellState state, Invocation call, String name, String kind) {
    if (kind.equals("function") && !state.discards(1)) {
      throw new UnsupportedException("printing a function");
    }
    String what = kind.equals("file") ? pathOf(state, name) : "a shell " + kind;
    call.out().append(name + " is " + what + "\n");
  }
}
