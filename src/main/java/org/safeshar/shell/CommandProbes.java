package org.safeshar.shell;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.machine.Alternatives;
import org.safeshar.outline.Vocabulary;
import org.safeshar.syntax.Spelling;

/**
 * Answers {@code command -v}, {@code command -V}, {@code type} and {@code hash} as dash words it.
 */
final class CommandProbes {
  // dash has these built in, so it gives no path for them.
  private static final List<String> UTILITIES_IN_DASH =
      List.of("[", "echo", "false", "printf", "test", "true");

  private static final int STEPS_PER_NAME = 50;

  private CommandProbes() {}

  /** {@code type}, with bash's {@code -p}, and {@code hash}, which has nothing to remember. */
  static int run(Interpreter shell, Invocation call) {
    boolean hash = call.name().equals("hash");
    Options options = Options.parse(call.args(), hash ? "r" : "p");
    int status = 0;
    for (String name : options.operands()) {
      if (!hash) {
        status |= describe(shell, name, options.has('p'), call);
      } else if (!shell.search.knows(name) && pathOf(shell.state, name) == null) {
        call.error(name + ": not found");
        status = 1;
      }
    }
    return status;
  }

  /** Prints what a name stands for, or with {@code terse} how to run it, and returns the status. */
  static int describe(Interpreter shell, String name, boolean terse, Invocation call) {
    call.budget().step(STEPS_PER_NAME);
    String kind = kindOf(shell.state, name);
    String path = kind == null ? pathOf(shell.state, name) : null;
    if (kind == null && path == null) {
      call.out().append(terse ? "" : name + ": not found\n");
      return CommandSearch.NOT_FOUND;
    }
    call.out()
        .append(
            (terse ? (path == null ? name : path) : name + " is " + (path == null ? kind : path))
                + "\n");
    return 0;
  }

  private static @Nullable String kindOf(ShellState state, String name) {
    if (Spelling.isReserved(name, state.environment.dialect)) {
      return "a shell keyword";
    } else if (state.functions.get(name) != null) {
      return "a shell function";
    } else if (Builtins.isSpecial(name)) {
      return "a special shell builtin";
    }
    boolean builtin = Builtins.named(name, state) != null && !Builtins.isShell(name);
    return builtin || UTILITIES_IN_DASH.contains(name) ? "a shell builtin" : null;
  }

  static @Nullable String pathOf(ShellState state, String name) {
    if (name.contains("/")) {
      return CommandSearch.isProvided(name, state) || state.files().find(name, true) != null
          ? name
          : null;
    }
    if (CommandSearch.isProvided(name, state)) {
      return "/usr/bin/" + name;
    }
    boolean absent =
        !Vocabulary.couldNameProgram(name.toLowerCase(Locale.ROOT)) || Alternatives.isAbsent(name);
    return absent || state.machine == null ? null : state.machine.offer(name);
  }
}
