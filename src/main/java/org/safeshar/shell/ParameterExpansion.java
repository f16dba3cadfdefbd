package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.TracedText;
import org.safeshar.model.FindingCode;
import org.safeshar.pattern.Glob;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;
import org.safeshar.syntax.Word.Operation;

/** Parameter expansion (XCU 2.6.2). */
record ParameterExpansion(ShellState state, Expander expander) {
  void expand(Word.Parameter parameter, Fields collector) {
    String name = parameter.name();
    Operation operation = parameter.operation();
    if (operation == Operation.MALFORMED) {
      String message = "this form of ${" + name + "...} is not POSIX and is not supported";
      state.journal().report(FindingCode.UNSUPPORTED, message);
      throw new ShellError("Bad substitution");
    }
    if (operation == Operation.VALUE && isAllArguments(name)) {
      addValue(parameter, TracedText.EMPTY, collector);
      return;
    }
    TracedText value = lookUp(name);
    boolean present = value != null && !(parameter.colon() && value.value().isEmpty());
    switch (operation) {
      case DEFAULT, ALTERNATIVE -> {
        collector.add("", parameter.quoted());
        if (present == (operation == Operation.ALTERNATIVE)) {
          expander.addParts(parameter.operand(), collector, true);
        } else if (present) {
          addValue(parameter, require(name, value), collector);
        }
      }
      case ASSIGN ->
          addValue(parameter, present ? require(name, value) : assign(parameter), collector);
      case REQUIRE -> {
        if (!present) {
          String message = expander.text(parameter.operand()).value();
          throw new ShellError(name + ": " + (message.isEmpty() ? "parameter not set" : message));
        }
        addValue(parameter, require(name, value), collector);
      }
      case LENGTH -> {
        TracedText length = TracedText.of(Integer.toString(require(name, value).value().length()));
        collector.addExpansion(length, parameter.quoted());
      }
      case VALUE -> addValue(parameter, require(name, value), collector);
      default -> collector.addExpansion(trim(parameter, require(name, value)), parameter.quoted());
    }
  }

  private static boolean isAllArguments(String name) {
    return name.equals("@") || name.equals("*");
  }

  private TracedText require(String name, @Nullable TracedText value) {
    if (value == null && state.environment.has('u')) {
      throw new ShellError(name + ": parameter not set");
    }
    return value == null ? TracedText.EMPTY : value;
  }

  private TracedText assign(Word.Parameter parameter) {
    if (!Spelling.isName(parameter.name())) {
      throw new ShellError(parameter.name() + ": bad variable name");
    }
    TracedText value = expander.text(parameter.operand());
    state.assign(parameter.name(), value);
    return value;
  }

  private void addValue(Word.Parameter parameter, TracedText value, Fields collector) {
    if (!isAllArguments(parameter.name())) {
      collector.addExpansion(value, parameter.quoted());
    } else if (!collector.splits() || (parameter.quoted() && parameter.name().equals("*"))) {
      collector.addExpansion(joinedArguments(), parameter.quoted());
    } else {
      List<TracedText> arguments = state.environment.arguments;
      for (int i = 0; i < arguments.size(); i++) {
        state.budget().step(2);
        if (i > 0) {
          collector.endField();
        }
        collector.addExpansion(arguments.get(i), parameter.quoted());
      }
    }
  }

  private TracedText joinedArguments() {
    String separators = state.variables.get("IFS", " ");
    String separator = separators.substring(0, Math.min(1, separators.length()));
    Fields joined = new Fields(state, null);
    List<TracedText> arguments = state.environment.arguments;
    for (int i = 0; i < arguments.size(); i++) {
      state.budget().step(2);
      joined.add(i > 0 ? separator : "", false);
      joined.addExpansion(arguments.get(i), false);
    }
    return joined.toText();
  }

  private @Nullable TracedText lookUp(String name) {
    ExecutionEnvironment environment = state.environment;
    state.budget().step(4 + name.length() / 4);
    return switch (name.charAt(0)) {
      case '@', '*' -> joinedArguments();
      case '#' -> TracedText.of(Integer.toString(environment.arguments.size()));
      case '?' -> TracedText.of(Integer.toString(environment.status));
      case '$' -> TracedText.of(Integer.toString(Jobs.SHELL_ID));
      case '!' ->
          environment.lastJob == 0 ? null : TracedText.of(Integer.toString(environment.lastJob));
      case '-' -> TracedText.of(environment.options);
      default ->
          Ascii.isDigit(name.charAt(0))
              ? positional(Spelling.smallNumber(name))
              : state.variables.get(name);
    };
  }

  private @Nullable TracedText positional(int number) {
    List<TracedText> arguments = state.environment.arguments;
    if (number == 0) {
      return TracedText.of(state.environment.scriptName);
    }
    return number > 0 && number <= arguments.size() ? arguments.get(number - 1) : null;
  }

  private TracedText trim(Word.Parameter parameter, TracedText value) {
    String pattern = expander.pattern(parameter.operand()).value();
    String text = value.value();
    Operation operation = parameter.operation();
    boolean prefix =
        operation == Operation.SHORTEST_PREFIX || operation == Operation.LONGEST_PREFIX;
    boolean rising =
        operation == Operation.SHORTEST_PREFIX || operation == Operation.LONGEST_SUFFIX;
    for (int i = 0; i <= text.length(); i++) {
      int cut = rising ? i : text.length() - i;
      state.budget().step(1);
      if (Glob.matches(
          pattern, text, prefix ? 0 : cut, prefix ? cut : text.length(), state.budget())) {
        return new TracedText(
            prefix ? text.substring(cut) : text.substring(0, cut), value.measurements());
      }
    }
    return value;
  }
}
