package org.safeshar.shell;

import java.util.List;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;

/**
 * What {@code declare -f} and its kin do with functions. As in bash's environment, a function's
 * attributes are those of a variable whose name no script can spell.
 */
final class FunctionAttributes {
  private FunctionAttributes() {}

  static String variableOf(String function) {
    return "BASH_FUNC_" + function + "%%";
  }

  static boolean isExported(ShellState state, String function) {
    return state.variables.describe(variableOf(function)).exported();
  }

  /** Fails if the function may not be replaced or removed. */
  static void requireWritable(ShellState state, String function) {
    Variables.writable(function, state.variables.describe(variableOf(function)));
  }

  static int declare(
      ShellState state, Invocation call, DeclareOptions options, List<String> names) {
    String given = options.on().replaceAll("[^rtx]", "");
    boolean lists = options.has('p') || (given.isEmpty() && options.off().isEmpty());
    int status = 0;
    for (String name : names.isEmpty() ? state.functions.sortedNames() : names) {
      Variable attributes = state.variables.describe(variableOf(name));
      if (state.functions.get(name) == null) {
        status = 1;
      } else if (!names.isEmpty() && !lists) {
        state.variables.define(variableOf(name), options.applyTo(attributes, "rtx"));
      } else if (given.chars().allMatch(letter -> attributes.has((char) letter))) {
        boolean bare = !names.isEmpty() && !options.has('p');
        String head = bare ? "" : "declare -f" + VariableListing.letters(attributes) + " ";
        print(state, call, options, head + name);
      }
    }
    return status;
  }

  private static void print(
      ShellState state, Invocation call, DeclareOptions options, String line) {
    if (options.has('F')) {
      call.out().append(line + "\n");
    } else if (!state.discards(1)) {
      throw new UnsupportedException("printing a function");
    }
  }
}
