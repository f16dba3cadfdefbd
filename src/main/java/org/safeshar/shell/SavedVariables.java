package org.safeshar.shell;

import java.util.HashMap;
import java.util.Map;

/**
 * Variables to put back after a command with assignments, or a function that used {@code local}.
 */
final class SavedVariables {
  private static final int HEAP_PER_VARIABLE = 100;

  private final ShellState state;
  private final Map<String, Variables.Variable> saved = new HashMap<>();
  private long held;

  SavedVariables(ShellState state) {
    this.state = state;
  }

  void save(String name) {
    Variables.Variable variable = state.variables.describe(name);
    if (saved.putIfAbsent(name, variable) == null) {
      long weight =
          HEAP_PER_VARIABLE
              + name.length()
              + (variable.value() == null ? 0 : Variables.weightOf(variable.value()));
      held += weight;
      state.budget().step(20);
      state.budget().hold(weight);
    }
  }

  void restore() {
    state.budget().release(held);
    for (Map.Entry<String, Variables.Variable> entry : saved.entrySet()) {
      state.variables.define(entry.getKey(), entry.getValue());
    }
  }
}
