package org.safeshar.shell;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A scope: the variables that last for one call of a function, or one command with assignments. */
final class SavedVariables {
  private static final int HEAP_PER_VARIABLE = 100;

  private static final String OPTIONS = "-";

  private final ShellState state;
  private final boolean forCommand;
  private final @Nullable SavedVariables function;

  /** Each name, with what other branches had put in the variable that it hides. */
  private final Map<String, List<OtherValues.Value>> names = new HashMap<>();

  private long held;

  /** Starts the scope of a function. */
  SavedVariables(ShellState state) {
    this(state, false);
  }

  SavedVariables(ShellState state, boolean forCommand) {
    this.state = state;
    this.forCommand = forCommand;
    this.function = state.environment.locals;
  }

  boolean isForCommand() {
    return forCommand;
  }

  /** Lets the variable in bash's {@code x=1 export x} stay after the command. */
  void outlast(String name) {
    if (forCommand && function == state.environment.locals) {
      Variable variable = state.variables.describe(name);
      state.variables.pop(name, this);
      state.variables.define(name, variable);
    }
  }

  /** Makes a name local, with the value and attributes that it has. */
  void save(String name) {
    declare(name, state.variables.describe(name));
  }

  /** Makes a name local, starting as this variable, unless it is local here already. */
  void declare(String name, Variable start) {
    state.budget().step(20);
    if (state.variables.scopeOf(name) != this) {
      state.variables.push(name, start, this);
    }
    if (names.putIfAbsent(name, state.branches.otherValues.ofVariable(name)) == null) {
      held += HEAP_PER_VARIABLE + name.length();
      state.budget().hold(HEAP_PER_VARIABLE + (long) name.length());
    }
  }

  /** Does bash's {@code local -}. */
  void saveOptions() {
    declare(OPTIONS, Variable.of(BashOptions.listOn(state, true), ""));
  }

  void restore() {
    if (names.containsKey(OPTIONS) && state.variables.scopeOf(OPTIONS) == this) {
      BashOptions.restore(state, state.variables.get(OPTIONS, ""));
    }
    state.budget().release(held);
    for (Map.Entry<String, List<OtherValues.Value>> name : names.entrySet()) {
      state.variables.pop(name.getKey(), this);
      if (!forCommand && state.machine != null) {
        state.branches.otherValues.restore(name.getKey(), name.getValue());
      }
    }
  }
}
