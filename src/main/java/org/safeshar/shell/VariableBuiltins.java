package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.syntax.Spelling;

/** The built-ins that work on variables, arguments and options. */
final class VariableBuiltins {
  private static final int STEPS_PER_VARIABLE = 20;
  private static final String OPTION_LETTERS = "aCefuxvh";
  private static final List<String> OPTION_NAMES =
      List.of("allexport", "noclobber", "errexit", "noglob", "nounset", "xtrace", "verbose");

  private VariableBuiltins() {}

  static boolean declares(String name) {
    return name.equals("export") || name.equals("readonly") || name.equals("local");
  }

  /** {@code export}, {@code readonly} and {@code local}. */
  static int declare(ShellState state, Invocation call) {
    boolean export = call.name().equals("export");
    boolean readOnly = call.name().equals("readonly");
    SavedVariables locals = state.environment.locals;
    if (!export && !readOnly && locals == null) {
      throw new ShellError("local: not in a function");
    }
    List<String> args = call.args();
    if ((export || readOnly) && (args.isEmpty() || args.equals(List.of("-p")))) {
      list(
          state,
          call,
          call.name() + " ",
          variable -> export ? variable.exported() : variable.readOnly());
      return 0;
    }
    for (TracedText word : call.texts()) {
      int equals = word.value().indexOf('=');
      String name =
          checkedName(call, equals < 0 ? word.value() : word.value().substring(0, equals));
      if (!export && !readOnly && locals != null) {
        locals.save(name);
      }
      if (equals >= 0) {
        state.assign(name, new TracedText(word.value().substring(equals + 1), word.measurements()));
      }
      Variables.Variable old = state.variables.describe(name);
      state.variables.define(
          name,
          new Variables.Variable(
              old.value(), export || old.exported(), readOnly || old.readOnly()));
    }
    return 0;
  }

  private static String checkedName(Invocation call, String name) {
    call.budget().step(STEPS_PER_VARIABLE);
    if (name.endsWith("+") || name.endsWith("]") || (name.startsWith("-") && !name.equals("-"))) {
      throw new UnsupportedException("the operand " + name);
    }
    if (!Spelling.isName(name)) {
      throw new ShellError(call.name() + ": " + name + ": bad variable name");
    }
    return name;
  }

  private static void list(
      ShellState state, Invocation call, String prefix, Predicate<Variables.Variable> wanted) {
    for (String name : state.variables.table.sortedNames()) {
      Variables.Variable variable = state.variables.describe(name);
      if (wanted.test(variable)) {
        TracedText value = variable.value();
        call.budget().step(value == null ? 0 : value.value().length() / 4);
        call.out()
            .append(
                prefix + name + (value == null ? "" : "=" + Builtins.quote(value.value())) + "\n");
      }
    }
  }

  static int unset(ShellState state, Invocation call) {
    Options options = Options.parse(call.args(), "fv");
    for (String name : options.operands()) {
      if (options.has('f')) {
        state.functions.remove(name);
      } else {
        state.variables.unset(checkedName(call, name));
      }
    }
    return 0;
  }

  static int set(ShellState state, Invocation call) {
    List<TracedText> words = call.texts();
    if (words.isEmpty()) {
      list(state, call, "", variable -> variable.value() != null);
      return 0;
    }
    ExecutionEnvironment environment = state.environment;
    boolean replaces = false;
    int next = 0;
    while (next < words.size() && isOption(words.get(next).value())) {
      String word = words.get(next++).value();
      if (word.equals("--") || word.equals("-")) {
        replaces = word.equals("--");
        environment.options = switchOptions(environment.options, replaces ? "+" : "+vx", "");
        break;
      }
      if (word.endsWith("o")) {
        String name = next < words.size() ? words.get(next++).value() : "";
        if (!OPTION_NAMES.contains(name)) {
          throw new UnsupportedException("the option -o " + name);
        }
        word =
            word.substring(0, word.length() - 1)
                + OPTION_LETTERS.charAt(OPTION_NAMES.indexOf(name));
      }
      state.budget().step(STEPS_PER_VARIABLE * (long) word.length());
      environment.options = switchOptions(environment.options, word, "");
    }
    if (replaces || next < words.size()) {
      state.setArguments(new ArrayList<>(words.subList(next, words.size())));
    }
    return 0;
  }

  private static boolean isOption(String word) {
    return word.startsWith("-") || word.startsWith("+");
  }

  /** Returns the option letters after a word such as {@code -eu} or {@code +x}. */
  static String switchOptions(String options, String word, String alsoKnown) {
    String result = options;
    for (int i = 1; i < word.length(); i++) {
      String letter = word.substring(i, i + 1);
      if (!OPTION_LETTERS.contains(letter) && !alsoKnown.contains(letter)) {
        throw new UnsupportedException("the option -" + letter);
      }
      result = result.replace(letter, "") + (word.charAt(0) == '-' ? letter : "");
    }
    return result;
  }

  static int shift(ShellState state, Invocation call) {
    int count = Builtins.number(call, 1);
    List<TracedText> arguments = state.environment.arguments;
    if (count > arguments.size()) {
      throw new ShellError("shift: can't shift that many");
    }
    state.environment.arguments = arguments.subList(count, arguments.size());
    return 0;
  }
}
