package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;

/**
 * What a parameter stands for, before an operator is applied.
 *
 * @param name how a message names it
 * @param shape whether it is one value or a list, and how a list is joined
 * @param items the values, of which an unset parameter has none
 * @param variable where they are stored, unless the parameter is special or positional
 */
record ParameterValue(
    String name, Shape shape, List<TracedText> items, @Nullable Reference variable) {
  private static final int HEAP_PER_ITEM = 80;

  /** One value, or a list as {@code @} or as {@code *} gives it. */
  enum Shape {
    ONE,
    SEPARATE,
    JOINED;

    static Shape of(String sign) {
      return sign.equals("@") ? SEPARATE : JOINED;
    }
  }

  /** Returns the variable that is meant, following {@code ${!name}}, or else a special name. */
  static ParameterValue locate(Word.Parameter parameter, ShellState state) {
    String name = parameter.name();
    state.budget().step(4 + name.length() / 4);
    ParameterValue direct =
        ArithmeticTokens.isVariable(name)
            ? of(reference(parameter, state))
            : special(name, state.environment);
    boolean follows = parameter.indirect() && parameter.operation() != Word.Operation.KEYS;
    return follows ? direct.indirect(parameter, state) : direct;
  }

  private static Reference reference(Word.Parameter parameter, ShellState state) {
    Reference whole = Reference.of(parameter.name(), state);
    List<Word.Part> subscript = parameter.subscript();
    return subscript == null ? whole : state.expander().element(whole, subscript);
  }

  private static ParameterValue of(Reference variable) {
    Shape shape = variable.isAll() ? Shape.of(String.valueOf(variable.subscript())) : Shape.ONE;
    return new ParameterValue(variable.spelling(), shape, List.of(), variable);
  }

  private ParameterValue indirect(Word.Parameter parameter, ShellState state) {
    Variable own = state.variables.describe(parameter.name());
    if (own.has('n') && parameter.subscript() == null) {
      TracedText target = own.scalar();
      return new ParameterValue(
          name, Shape.ONE, target == null ? List.of() : List.of(target), null);
    }
    ParameterValue pointer = read(state);
    if (pointer.items.isEmpty()) {
      if (variable != null && !state.variables.exists(variable.name())) {
        throw ShellError.abandon(name + ": invalid indirect expansion");
      }
      return new ParameterValue("!" + name, Shape.ONE, List.of(), null);
    }
    TracedText target = pointer.joined(" ", state);
    String text = target.value();
    state.budget().step(text.length());
    if (Reference.isValid(text)) {
      List<Measurement> lineage = Measurements.derive(List.of(), target.measurements());
      return of(new Reference(text, false, null, null, lineage).followed(state));
    }
    if (Ascii.isNumber(text) || (text.length() == 1 && "@*#?$!-".contains(text))) {
      return special(text, state.environment);
    }
    throw ShellError.abandon(text + ": invalid variable name");
  }

  private static ParameterValue special(String name, ExecutionEnvironment environment) {
    List<TracedText> arguments = environment.arguments;
    if (name.equals("@") || name.equals("*")) {
      return new ParameterValue(name, Shape.of(name), arguments, null);
    }
    int number = Spelling.smallNumber(name);
    if (number > 0 && number <= arguments.size()) {
      return new ParameterValue(name, Shape.ONE, List.of(arguments.get(number - 1)), null);
    }
    String value =
        switch (name) {
          case "#" -> Integer.toString(arguments.size());
          case "?" -> Integer.toString(environment.status);
          case "$" -> Integer.toString(Jobs.SHELL_ID);
          case "!" -> environment.lastJob == 0 ? null : Integer.toString(environment.lastJob);
          case "-" -> environment.options;
          default -> number == 0 ? environment.scriptName : null;
        };
    return new ParameterValue(
        name, Shape.ONE, value == null ? List.of() : List.of(TracedText.of(value)), null);
  }

  /** Fetches a variable's items. Counting or slicing an array does without. */
  ParameterValue read(ShellState state) {
    if (variable == null) {
      return this;
    }
    if (variable.isAll()) {
      return with(valuesOf(variable.elements(state).elements(state.budget()), state));
    }
    if (variable.subscript() != null && variable.key() == null) {
      state.complain(new ShellError(name + ": bad array subscript"));
    }
    TracedText value = variable.value(state);
    return with(value == null ? List.of() : List.of(value));
  }

  static List<TracedText> valuesOf(List<ShellArray.Element> elements, ShellState state) {
    state.scratch.hold(8L * elements.size());
    return elements.stream().map(ShellArray.Element::value).toList();
  }

  ParameterValue with(List<TracedText> others) {
    return new ParameterValue(name, shape, others, variable);
  }

  ParameterValue one(TracedText value) {
    return new ParameterValue(name, Shape.ONE, List.of(value), variable);
  }

  ParameterValue map(UnaryOperator<TracedText> change, ShellState state) {
    List<TracedText> changed = new ArrayList<>(items.size());
    for (TracedText item : items) {
      TracedText result = change.apply(item);
      state.budget().step(4 + result.value().length() / 16);
      state.scratch.hold(HEAP_PER_ITEM + (long) result.value().length());
      changed.add(result);
    }
    return with(changed);
  }

  TracedText joined(String separator, ShellState state) {
    if (items.size() == 1) {
      return items.get(0);
    }
    Fields joined = new Fields(state, null);
    for (int i = 0; i < items.size(); i++) {
      state.budget().step(2);
      joined.add(i > 0 ? separator : "", false);
      joined.addExpansion(items.get(i), false);
    }
    return joined.toText();
  }
}
