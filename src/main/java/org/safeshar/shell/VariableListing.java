package org.safeshar.shell;

import java.util.function.Predicate;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.syntax.Spelling;

/** Writes variables as bash's {@code declare -p} and {@code set} do. */
record VariableListing(ShellState state) {
  private static final String ATTRIBUTES = "aAinrtxclu";

  static String letters(Variable variable) {
    return DeclareOptions.common(ATTRIBUTES, variable.attributes());
  }

  /** Prints the variables that are stored. Those that bash computes are left out. */
  void printAll(Invocation call, boolean declarations, Predicate<String> wanted) {
    for (String name : state.variables.sortedNames()) {
      Variable variable = state.variables.describe(name);
      if (Spelling.isName(name) && !variable.has(Variable.COMPUTED) && wanted.test(name)) {
        if (declarations) {
          printDeclaration(call, name, variable);
        } else if (variable.isSet()) {
          print(call, "", setting(name, variable));
        }
      }
    }
  }

  void printDeclaration(Invocation call, String name, Variable variable) {
    String letters = letters(variable);
    print(
        call, "declare -" + (letters.isEmpty() ? "-" : letters) + " ", assignment(name, variable));
  }

  private void print(Invocation call, String head, TracedText rest) {
    state.budget().step(40);
    call.carry(rest.measurements());
    call.out().append(head + rest.value() + "\n");
  }

  private TracedText setting(String name, Variable variable) {
    TracedText scalar = variable.scalar();
    if (scalar == null) {
      return assignment(name, variable);
    }
    String text = scalar.value();
    state.budget().step(6L * text.length());
    String shown = Quoting.isNeeded(text) ? Quoting.single(text) : text;
    return new TracedText(name + "=" + shown, scalar.measurements());
  }

  TracedText assignment(String name, Variable variable) {
    Fields text = new Fields(state, null);
    text.add(variable.isSet() ? name + "=" : name, false);
    TracedText scalar = variable.scalar();
    ShellArray array = variable.array();
    if (scalar != null) {
      addQuoted(scalar, text);
    } else if (array != null) {
      text.add("(", false);
      text.addExpansion(elements(array, "[", "]="), false);
      text.add(")", false);
    }
    return text.toText();
  }

  /** Writes each key between two marks, and then its value. */
  TracedText elements(ShellArray array, String before, String after) {
    Fields text = new Fields(state, null);
    String gap = "";
    for (ShellArray.Element element : array.elements(state.budget())) {
      String key = element.key().text();
      state.budget().step(20 + 6L * key.length());
      boolean quoted = key.equals("@") || Quoting.isNeeded(key);
      text.add(gap + before + (quoted ? Quoting.doubled(key) : key) + after, false);
      addQuoted(element.value(), text);
      gap = " ";
    }
    text.add(array.isAssociative() ? gap : "", false);
    return text.toText();
  }

  private void addQuoted(TracedText value, Fields text) {
    state.budget().step(4L * value.value().length());
    text.addExpansion(new TracedText(Quoting.doubled(value.value()), value.measurements()), false);
  }
}
