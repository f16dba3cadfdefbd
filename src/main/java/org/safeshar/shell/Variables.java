package org.safeshar.shell;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.TracedText;

/**
 * The shell's variables, by name and scope. {@link Reference} knows of subscripts and namerefs, and
 * {@link Assignments} of what attributes do to a value.
 */
final class Variables {
  private static final int HEAP_PER_MEASUREMENT = 16;
  private static final int HEAP_PER_SCOPE = 100;
  private static final int MOST_SAMPLES = 16;

  /** A variable, the scope that it is local to, and what it hides until that scope ends. */
  private record Binding(
      Variable variable, @Nullable SavedVariables scope, @Nullable Binding hidden, long weight) {
    static Binding of(Variable variable, @Nullable SavedVariables scope, @Nullable Binding hidden) {
      long below = hidden == null ? 0 : HEAP_PER_SCOPE + hidden.weight;
      return new Binding(variable, scope, hidden, variable.weight() + below);
    }
  }

  private final Budget budget;
  private final UndoableMap<Binding> table;

  Variables(Budget budget) {
    this.budget = budget;
    this.table = new UndoableMap<>(budget);
  }

  static long weightOf(TracedText text) {
    return text.value().length() + (long) HEAP_PER_MEASUREMENT * text.measurements().size();
  }

  Variable describe(String name) {
    Binding binding = table.get(name);
    return binding == null ? Variable.UNSET : binding.variable;
  }

  Variable describeGlobal(String name) {
    Binding binding = table.get(name);
    while (binding != null && binding.scope != null) {
      budget.step(2);
      binding = binding.hidden;
    }
    return binding == null ? Variable.UNSET : binding.variable;
  }

  /** Whether the name was declared, even without a value or an attribute. */
  boolean exists(String name) {
    return table.get(name) != null;
  }

  /** Returns the scope that the name is local to, or null. */
  @Nullable SavedVariables scopeOf(String name) {
    Binding binding = table.get(name);
    return binding == null ? null : binding.scope;
  }

  @Nullable TracedText get(String name) {
    return describe(name).value();
  }

  String get(String name, String ifUnset) {
    TracedText value = get(name);
    return value == null ? ifUnset : value.value();
  }

  /** Returns the value, and of an array a few more, with those that were appended last. */
  List<String> someValues(String name) {
    List<String> values = new ArrayList<>(List.of(get(name, "")));
    ShellArray array = describe(name).array();
    if (array != null) {
      long from = array.isAssociative() ? Long.MIN_VALUE : array.lastIndex() - MOST_SAMPLES + 1;
      for (ShellArray.Element element : array.slice(from, MOST_SAMPLES, budget)) {
        budget.step(40);
        values.add(element.value().value());
      }
    }
    return values;
  }

  /** Stores a value as it is. */
  void set(String name, TracedText value, boolean export) {
    Variable old = writable(name, describe(name));
    ShellArray array = old.array();
    Variable changed =
        array == null
            ? old.holding(value)
            : old.holding(array.with(array.firstKey(), value, budget));
    define(name, export ? changed.with('x') : changed);
  }

  /** Takes the value and the attributes away. A local name stays local. */
  void unset(String name) {
    writable(name, describe(name));
    if (scopeOf(name) == null) {
      table.remove(name);
    } else {
      define(name, Variable.UNSET);
    }
  }

  static Variable writable(String name, Variable variable) {
    if (variable.readOnly()) {
      throw ShellError.abandon(name + ": is read only");
    }
    return variable;
  }

  /** Replaces a variable with its attributes, even a read-only one. */
  void define(String name, Variable variable) {
    Binding old = table.get(name);
    bind(
        name,
        Binding.of(variable, old == null ? null : old.scope, old == null ? null : old.hidden));
  }

  void defineGlobal(String name, Variable variable) {
    Deque<Binding> above = new ArrayDeque<>();
    find(name, null, above);
    restack(name, above, Binding.of(variable, null, null));
  }

  /** Hides what the name holds behind a variable that is local to a scope. */
  void push(String name, Variable variable, SavedVariables scope) {
    bind(name, Binding.of(variable, scope, table.get(name)));
  }

  /** Drops the variable that is local to a scope, if there still is one. */
  void pop(String name, SavedVariables scope) {
    Deque<Binding> above = new ArrayDeque<>(0);
    Binding own = find(name, scope, above);
    if (own != null) {
      restack(name, above, own.hidden);
    }
  }

  private @Nullable Binding find(
      String name, @Nullable SavedVariables scope, Deque<Binding> passed) {
    Binding binding = table.get(name);
    for (; binding != null && binding.scope != scope; binding = binding.hidden) {
      budget.step(8);
      passed.push(binding);
    }
    return binding;
  }

  private void restack(String name, Deque<Binding> above, @Nullable Binding base) {
    Binding top = base;
    for (Binding binding : above) {
      // In `x=1 local x`, a function's second variable of the name replaces its first.
      boolean replaces = top != null && top.scope == binding.scope;
      top = Binding.of(binding.variable, binding.scope, top != null && replaces ? top.hidden : top);
    }
    bind(name, top);
  }

  private void bind(String name, @Nullable Binding binding) {
    if (binding == null) {
      table.remove(name);
    } else {
      table.put(name, binding, binding.weight);
    }
  }

  /** Leaves what a new shell would find in its environment. */
  void keepOnlyExported() {
    for (String name : sortedNames()) {
      Variable variable = describe(name);
      boolean passed = variable.exported() && !variable.isArray();
      Variable plain = new Variable(variable.scalar(), null, "x");
      bind(name, passed ? Binding.of(plain, null, null) : null);
    }
  }

  Set<String> sortedNames() {
    return table.sortedNames();
  }

  /** Returns the names that the innermost subshell has changed. */
  Set<String> changedNames() {
    return table.changedNames();
  }

  void enterSubshell() {
    table.enterSubshell();
  }

  void leaveSubshell() {
    table.leaveSubshell();
  }
}
