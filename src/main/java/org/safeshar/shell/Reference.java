package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.shell.ShellArray.ArrayKey;
import org.safeshar.syntax.Spelling;

/**
 * A variable or some of its elements, with namerefs followed and the subscript worked out.
 *
 * @param global whether local variables of the name are passed over
 * @param subscript as expanded, or null for the bare name
 * @param key the one element that the subscript selects, if it does
 * @param lineage what the choice of the variable or the element rests on
 */
record Reference(
    String name,
    boolean global,
    @Nullable String subscript,
    @Nullable ArrayKey key,
    List<Measurement> lineage) {
  private static final int MOST_NAMEREFS = 8;
  private static final int STEPS_PER_NAMEREF = 20;

  /** Refers to a variable itself, even if it is a nameref. */
  static Reference to(String name, boolean global) {
    return new Reference(name, global, null, null, List.of());
  }

  /** Whether a text is {@code name} or {@code name[subscript]}. */
  static boolean isValid(String text) {
    int end = Spelling.endOfName(text, 0);
    return end > 0
        && (end == text.length()
            || (text.length() > end + 2 && endOfSubscript(text, end) == text.length()));
  }

  /** Returns the index after the bracket that closes the one at this index, or -1. */
  static int endOfSubscript(String text, int open) {
    int depth = 0;
    char quote = 0;
    for (int i = open; i < text.length() && text.charAt(open) == '['; i++) {
      char c = text.charAt(i);
      if (c == '\\' && quote != '\'') {
        i++;
      } else if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '\'' || c == '"') {
        quote = c;
      } else if (c == '[') {
        depth++;
      } else if (c == ']' && --depth == 0) {
        return i + 1;
      }
    }
    return -1;
  }

  /** Resolves a text that {@link #isValid is valid}. Its subscript is expanded now. */
  static Reference of(String text, ShellState state) {
    return to(text, false).followed(state);
  }

  /** Follows namerefs from this bare name. */
  Reference followed(ShellState state) {
    Reference at = this;
    for (int hops = 0; hops <= MOST_NAMEREFS; hops++) {
      state.budget().step((hops == 0 ? 0 : STEPS_PER_NAMEREF) + at.name.length() / 4);
      int open = at.name.indexOf('[');
      if (open > 0) {
        return at.element(open, state);
      }
      Variable variable = at.stored(state);
      TracedText target = variable.has('n') ? variable.scalar() : null;
      if (target == null || target.value().isEmpty()) {
        return at;
      }
      state.budget().step(target.value().length());
      if (!isValid(target.value())) {
        return nowhere(" (a nameref to no name)");
      }
      // A function that is given the name of its own nameref gets the global variable.
      boolean own = target.value().equals(at.name);
      List<Measurement> marks = Measurements.derive(at.lineage, target.measurements());
      at = new Reference(target.value(), at.global || own, null, null, marks);
    }
    return nowhere(" (a circle of namerefs)");
  }

  private Reference element(int open, ShellState state) {
    String inner = name.substring(open + 1, name.length() - 1);
    state.expander().descend();
    try {
      Reference array =
          new Reference(name.substring(0, open), global, null, null, lineage).followed(state);
      return inner.equals("@") || inner.equals("*")
          ? array.all(inner)
          : array.at(state.expander().subscript(inner), state);
    } finally {
      state.expander().ascend();
    }
  }

  /** Returns a reference that holds nothing and can't be assigned to. */
  private Reference nowhere(String shown) {
    return new Reference(name, global, shown, null, lineage);
  }

  /** Selects every element, by {@code @} or {@code *}. */
  Reference all(String sign) {
    // An element has no elements, and no variable has its name.
    return new Reference(spelling(), global, sign, null, lineage);
  }

  /** Selects one element by an expanded subscript. If it can name none, the key is null. */
  Reference at(TracedText expanded, ShellState state) {
    state.budget().step(expanded.value().length() / 2);
    if (subscript != null) {
      return nowhere("[" + expanded.value() + "]");
    }
    TracedText chosen = expanded;
    ArrayKey selected;
    if (stored(state).has('A')) {
      selected = expanded.value().isEmpty() ? null : ArrayKey.of(expanded.value());
    } else {
      chosen = Arithmetic.evaluate(expanded, state);
      long index = Long.parseLong(chosen.value());
      index += index < 0 ? elements(state).lastIndex() + 1 : 0;
      selected = index < 0 ? null : ArrayKey.of(index);
    }
    List<Measurement> marks = Measurements.derive(lineage, chosen.measurements());
    // The brackets keep a name such as @ from being taken for all elements.
    return new Reference(name, global, "[" + expanded.value() + "]", selected, marks);
  }

  /** Returns the key of the one element that is meant. Among names, {@code @} is a name too. */
  @Nullable ArrayKey keyIn(ShellArray array) {
    if (subscript == null) {
      return array.firstKey();
    }
    return isAll() && array.isAssociative() ? ArrayKey.of(subscript) : key;
  }

  /** Returns the mark of an unknown value, if one decided what is found here. */
  List<Measurement> restsOn(ShellState state) {
    ShellArray array = stored(state).array();
    return array == null ? lineage : Measurements.derive(lineage, array.lineage());
  }

  boolean isAll() {
    return "@".equals(subscript) || "*".equals(subscript);
  }

  /** Returns the variable as it is stored, without working out a computed value. */
  Variable stored(ShellState state) {
    return global ? state.variables.describeGlobal(name) : state.variables.describe(name);
  }

  Variable variable(ShellState state) {
    Variable variable = stored(state);
    return variable.has(Variable.COMPUTED)
        ? state.bashVariables.read(name, variable, state)
        : variable;
  }

  void store(Variable variable, ShellState state) {
    if (global) {
      state.variables.defineGlobal(name, variable);
    } else {
      state.variables.define(name, variable);
    }
  }

  /** Returns the variable as an array, in which a plain value is the first element. */
  ShellArray elements(ShellState state) {
    Variable variable = variable(state);
    ShellArray array = variable.array();
    if (array != null) {
      return array;
    }
    ShellArray empty = variable.has('A') ? ShellArray.ASSOCIATIVE : ShellArray.INDEXED;
    TracedText scalar = variable.scalar();
    return scalar == null ? empty : empty.with(empty.firstKey(), scalar, state.budget());
  }

  /** Returns the one value that this stands for, or null if it is unset. */
  @Nullable TracedText value(ShellState state) {
    if (subscript == null) {
      return variable(state).value();
    }
    ShellArray array = elements(state);
    ArrayKey chosen = keyIn(array);
    if (chosen == null) {
      return null;
    }
    array.chargeSearch(chosen, state.budget());
    return array.get(chosen);
  }

  boolean isSet(ShellState state) {
    boolean any = isAll() && !stored(state).has('A');
    return any ? elements(state).size() > 0 : value(state) != null;
  }

  /** Returns how a message names this. */
  String spelling() {
    return name + (subscript == null ? "" : isAll() ? "[" + subscript + "]" : subscript);
  }
}
