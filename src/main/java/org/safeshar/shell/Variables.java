package org.safeshar.shell;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.TracedText;

/** The shell's variables. */
final class Variables {
  private static final int HEAP_PER_MEASUREMENT = 16;

  /** A variable can have attributes before it has a value. */
  record Variable(@Nullable TracedText value, boolean exported, boolean readOnly) {}

  private static final Variable UNSET = new Variable(null, false, false);

  final UndoableMap<Variable> table;

  Variables(Budget budget) {
    this.table = new UndoableMap<>(budget);
  }

  static long weightOf(TracedText text) {
    return text.value().length() + (long) HEAP_PER_MEASUREMENT * text.measurements().size();
  }

  Variable describe(String name) {
    Variable variable = table.get(name);
    return variable == null ? UNSET : variable;
  }

  @Nullable TracedText get(String name) {
    return describe(name).value();
  }

  String get(String name, String ifUnset) {
    TracedText value = get(name);
    return value == null ? ifUnset : value.value();
  }

  void set(String name, TracedText value, boolean export) {
    Variable old = writable(name);
    define(name, new Variable(value, export || old.exported(), false));
  }

  void unset(String name) {
    writable(name);
    table.remove(name);
  }

  private Variable writable(String name) {
    Variable variable = describe(name);
    if (variable.readOnly()) {
      throw new ShellError(name + ": is read only");
    }
    return variable;
  }

  /** Replaces a variable with its attributes, even a read-only one. */
  void define(String name, Variable variable) {
    table.put(name, variable, variable.value() == null ? 0 : weightOf(variable.value()));
  }
}
