package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.TracedText;
import org.safeshar.shell.ParameterValue.Shape;
import org.safeshar.syntax.BashEscapes;

/** Bash's {@code ${name@Q}} and its kin. */
record Transformations(ShellState state) {
  ParameterValue apply(String letter, ParameterValue value) {
    Reference variable = value.variable();
    Variable stored = variable == null ? Variable.UNSET : variable.variable(state);
    boolean array = value.shape() != Shape.ONE && stored.isArray();
    return switch (letter) {
      case "Q" -> each(value, Quoting::single);
      case "E" -> each(value, BashEscapes::unquote);
      case "U" -> each(value, text -> withCase(text, text.length(), true));
      case "u" -> each(value, text -> withCase(text, 1, true));
      case "L" -> each(value, text -> withCase(text, text.length(), false));
      case "K" -> array ? pairs(value, stored) : each(value, Quoting::single);
      case "k" -> array ? keysAndValues(value, stored) : each(value, Quoting::single);
      case "a" -> attributes(value, stored);
      case "A" -> assignment(value, stored, array);
      case "P" -> throw state.unsupported("${" + value.name() + "@P}");
      default -> throw new ShellError("${" + value.name() + "@...}: bad substitution");
    };
  }

  private ParameterValue each(ParameterValue value, UnaryOperator<String> change) {
    return value.map(
        item -> {
          state.budget().step(4L * item.value().length());
          return new TracedText(change.apply(item.value()), item.measurements());
        },
        state);
  }

  private static String withCase(String text, int count, boolean upper) {
    char[] changed = text.toCharArray();
    for (int i = 0; i < Math.min(count, changed.length); i++) {
      changed[i] = (char) (upper ? Ascii.toUpper(changed[i]) : Ascii.toLower(changed[i]));
    }
    return new String(changed);
  }

  private ParameterValue attributes(ParameterValue value, Variable stored) {
    TracedText letters = TracedText.of(VariableListing.letters(stored));
    return value.items().isEmpty()
            && !letters.value().isEmpty()
            && (value.shape() == Shape.ONE || !stored.isSet())
        ? value.with(List.of(letters))
        : value.map(item -> letters, state);
  }

  private ParameterValue pairs(ParameterValue value, Variable stored) {
    ShellArray array = stored.array();
    return array == null || array.size() == 0
        ? value
        : value.with(List.of(new VariableListing(state).elements(array, "", " ")));
  }

  private ParameterValue keysAndValues(ParameterValue value, Variable stored) {
    ShellArray array = stored.array();
    List<TracedText> items = new ArrayList<>();
    for (ShellArray.Element element :
        array == null ? List.<ShellArray.Element>of() : array.elements(state.budget())) {
      items.add(TracedText.of(element.key().text()));
      items.add(element.value());
    }
    return value.with(items);
  }

  private ParameterValue assignment(ParameterValue value, Variable stored, boolean array) {
    Reference variable = value.variable();
    List<TracedText> quoted = each(value, Quoting::single).items();
    if (variable == null) {
      List<TracedText> words = new ArrayList<>();
      if (value.shape() != Shape.ONE && !quoted.isEmpty()) {
        words.addAll(List.of(TracedText.of("set"), TracedText.of("--")));
        words.addAll(quoted);
      }
      return value.with(words);
    }
    String letters = VariableListing.letters(stored);
    if (array) {
      TracedText whole = new VariableListing(state).assignment(variable.name(), stored);
      ParameterValue words =
          value.with(List.of(TracedText.of("declare"), TracedText.of("-" + letters), whole));
      return value.shape() == Shape.JOINED ? value.one(words.joined(" ", state)) : words;
    }
    String head = (letters.isEmpty() ? "" : "declare -" + letters + " ") + variable.name();
    return quoted.isEmpty()
        ? value.with(letters.isEmpty() ? List.of() : List.of(TracedText.of(head)))
        : each(value, text -> head + "=" + Quoting.single(text));
  }
}
