package org.safeshar.shell;

import java.util.List;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;

/** Bash's {@code unset}: variables, elements and functions. */
final class Unset {
  private Unset() {}

  static int run(ShellState state, Invocation call) {
    DeclareOptions options = DeclareOptions.read(call.name(), call.texts());
    if (!options.areAmong("fnv")) {
      throw new UsageException(2, "invalid option");
    }
    if (options.has('f') && options.has('v')) {
      throw new UsageException(1, "cannot simultaneously unset a function and a variable");
    }
    int status = 0;
    List<String> names = call.args();
    for (String name : names.subList(options.count(), names.size())) {
      state.budget().step(40L + name.length());
      try {
        unset(state, name, options);
      } catch (ShellError error) {
        call.error(String.valueOf(error.getMessage()));
        status = 1;
      }
    }
    return status;
  }

  private static void unset(ShellState state, String name, DeclareOptions options) {
    boolean valid = Reference.isValid(name);
    if (!valid && options.has('v')) {
      throw new ShellError("`" + name + "': not a valid identifier");
    }
    boolean noVariable = !valid || (Spelling.isName(name) && !state.variables.exists(name));
    if (options.has('f') || (noVariable && options.on().isEmpty())) {
      FunctionAttributes.requireWritable(state, name);
      state.functions.remove(name);
      state.variables.unset(FunctionAttributes.variableOf(name));
    } else if (options.has('n')) {
      if (state.variables.describe(name).has('n')) {
        unsetVariable(state, name);
      }
    } else {
      Reference target = Reference.of(name, state);
      if (target.subscript() == null) {
        unsetVariable(state, target.name());
      } else {
        unsetElement(state, target);
      }
    }
  }

  /** A function's own variable stays local, but a caller's gives way to what it had hidden. */
  private static void unsetVariable(ShellState state, String name) {
    SavedVariables scope = state.variables.scopeOf(name);
    state.branches.overwriting(name);
    state.variables.unset(name);
    if (scope != null && scope != state.environment.locals) {
      state.variables.pop(name, scope);
    }
  }

  private static void unsetElement(ShellState state, Reference target) {
    Variable variable = Variables.writable(target.name(), target.stored(state));
    ShellArray array = variable.array();
    ShellArray.ArrayKey key = target.keyIn(target.elements(state));
    if (array == null && (variable.isArray() || !state.variables.exists(target.name()))) {
      return;
    }
    if (array == null) {
      if (key == null || key.number() != 0) {
        throw new ShellError(target.name() + ": not an array variable");
      }
      unsetVariable(state, target.name());
    } else if (key != null) {
      target.store(variable.holding(array.without(key, state.budget())), state);
    } else if (target.isAll()) {
      target.store(variable.holding(ShellArray.INDEXED), state);
    } else {
      throw new ShellError(target.spelling() + ": bad array subscript");
    }
  }
}
