package org.safeshar.shell;

import java.util.List;
import org.safeshar.checks.TracedText;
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

  /** Returns whether a function may be defined, and if so notes the file that it comes from. */
  static boolean prepareDefinition(ShellState state, String function) {
    Variable attributes = state.variables.describe(variableOf(function));
    boolean valid = function.chars().noneMatch(c -> "$`'\"\\".indexOf(c) >= 0);
    if (!valid || attributes.readOnly()) {
      state.complain(
          new ShellError(function + (valid ? ": readonly function" : ": not a valid identifier")));
      return false;
    }
    if (state.environment.frame != null || attributes.isSet()) {
      state.variables.define(
          variableOf(function), attributes.holding(TracedText.of(state.environment.file())));
    }
    return true;
  }

  /** Returns the file in which a function was defined. */
  static String fileOf(ShellState state, String function) {
    return state.variables.get(variableOf(function), state.environment.scriptName);
  }

  static int declare(
      ShellState state, Invocation call, DeclareOptions options, List<String> names) {
    String given = DeclareOptions.common("rtx", options.on());
    boolean lists = options.has('p') || (given.isEmpty() && options.off().isEmpty());
    int status = 0;
    for (String name : names.isEmpty() ? state.functions.sortedNames() : names) {
      state.budget().step(80L + name.length());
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
