package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;

/** The built-ins that work on variables, arguments and options. */
final class VariableBuiltins {
  private static final int STEPS_PER_VARIABLE = 20;

  private VariableBuiltins() {}

  static boolean declares(String name) {
    return name.equals("export") || name.equals("readonly") || name.equals("local");
  }

  /** {@code export}, {@code readonly} and {@code local}. */
  static int declare(ShellState state, Invocation call) {
    if (state.isBash()) {
      return Declare.run(state, call);
    }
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
    boolean closed = (export || readOnly) && args.get(0).equals("--");
    for (TracedText word : call.texts().subList(closed ? 1 : 0, args.size())) {
      int equals = word.value().indexOf('=');
      String name =
          checkedName(call, equals < 0 ? word.value() : word.value().substring(0, equals));
      if (!export && !readOnly && locals != null) {
        locals.save(name);
      }
      if (equals >= 0) {
        state.assign(name, new TracedText(word.value().substring(equals + 1), word.measurements()));
      }
      if (export || readOnly) {
        state.variables.define(name, state.variables.describe(name).with(export ? 'x' : 'r'));
      }
    }
    return 0;
  }

  private static String checkedName(Invocation call, String name) {
    call.budget().step(STEPS_PER_VARIABLE + (long) name.length());
    if (name.endsWith("+") || name.endsWith("]") || name.startsWith("-")) {
      throw new UnsupportedException("the operand " + name);
    }
    if (!Spelling.isName(name)) {
      throw new ShellError(call.name() + ": " + name + ": bad variable name");
    }
    return name;
  }

  private static void list(
      ShellState state, Invocation call, String prefix, Predicate<Variable> wanted) {
    for (String name : state.variables.sortedNames()) {
      Variable variable = state.variables.describe(name);
      if (wanted.test(variable)) {
        TracedText value = variable.value();
        call.budget().step(value == null ? 0 : value.value().length() / 4);
        call.out()
            .append(
                prefix + name + (value == null ? "" : "=" + Builtins.quote(value.value())) + "\n");
      }
    }
  }

  /** Bash's {@code let}. */
  static int let(ShellState state, Invocation call) {
    List<TracedText> words = call.texts();
    int first = !words.isEmpty() && words.get(0).value().equals("--") ? 1 : 0;
    String last = "0";
    try {
      for (TracedText expression : words.subList(first, words.size())) {
        last = Arithmetic.evaluate(expression, state).value();
      }
    } catch (ShellError error) {
      if (!error.abandonsCommand()) {
        throw error;
      }
      throw new UsageException(1, String.valueOf(error.getMessage()));
    }
    return last.equals("0") ? 1 : 0;
  }

  static int unset(ShellState state, Invocation call) {
    if (state.isBash()) {
      return Unset.run(state, call);
    }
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
    ShellOptions options = ShellOptions.read(call, state.environment.options, "");
    state.environment.options = options.letters();
    if (options.closed() || !options.operands().isEmpty()) {
      state.setArguments(new ArrayList<>(options.operands()));
    }
    return 0;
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
