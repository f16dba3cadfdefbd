package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.machine.Machine;
import org.safeshar.model.FindingCode;
import org.safeshar.shell.ParameterValue.Shape;
import org.safeshar.syntax.Word;
import org.safeshar.syntax.Word.Operation;

/** Parameter expansion (XCU 2.6.2), with bash's arrays. */
record ParameterExpansion(ShellState state, Expander expander) {
  void expand(Word.Parameter parameter, Fields collector) {
    Operation operation = parameter.operation();
    if (operation == Operation.MALFORMED) {
      if (!state.isBash()) {
        String form = "this form of ${" + parameter.name() + "...}";
        state
            .journal()
            .report(FindingCode.UNSUPPORTED, form + " is not POSIX and is not supported");
      }
      throw ShellError.abandon("Bad substitution");
    }
    if (operation == Operation.NAMES) {
      add(names(parameter), parameter, collector);
      return;
    }
    ParameterValue place = ParameterValue.locate(parameter, state);
    Reference variable = place.variable();
    if (state.machine != null && isUnknown(parameter, variable, state.machine)) {
      collector.restOn(List.of(Measurement.PROGRAM_OUTPUT));
    }
    if (state.machine != null) {
      new Steering(state).expands(parameter, variable, state.machine);
    }
    if (variable != null && state.isBash()) {
      collector.restOn(variable.restsOn(state));
    }
    switch (operation) {
      case DEFAULT, ALTERNATIVE, ASSIGN, REQUIRE -> choose(parameter, place.read(state), collector);
      default -> add(apply(parameter, place, collector), parameter, collector);
    }
  }

  /** A file of the host that was read as shell may have set any variable. */
  private boolean isUnknown(
      Word.Parameter parameter, @Nullable Reference variable, Machine machine) {
    return variable == null
        ? parameter.name().equals("?") && state.environment.statusGuessed
        : machine.hasRunUnknownCode() && !variable.variable(state).isSet();
  }

  private ParameterValue apply(Word.Parameter parameter, ParameterValue place, Fields collector) {
    return switch (parameter.operation()) {
      case VALUE -> require(place.read(state));
      case LENGTH -> place.one(TracedText.of(Integer.toString(length(place, collector))));
      case KEYS -> keys(place, parameter.quoted());
      case SUBSTRING ->
          new StringOperators(state, expander, parameter, collector)
              .slice(isArray(place) ? place : require(place.read(state)));
      case TRANSFORM ->
          new Transformations(state).apply(letterOf(parameter), require(place.read(state)));
      default ->
          new StringOperators(state, expander, parameter, collector)
              .edit(asDashDoes(require(place.read(state))));
    };
  }

  private static boolean isArray(ParameterValue value) {
    return value.shape() != Shape.ONE && value.variable() != null;
  }

  private static String letterOf(Word.Parameter parameter) {
    return String.valueOf(new Word(parameter.operand()).literal());
  }

  /** Dash applies an operator to all arguments as one string. */
  private ParameterValue asDashDoes(ParameterValue value) {
    return state.isBash() ? value : value.one(value.joined(separator(), state));
  }

  private int length(ParameterValue place, Fields collector) {
    Reference variable = place.variable();
    if (variable != null && variable.subscript() != null) {
      if (state.environment.has('u') && !variable.variable(state).isSet()) {
        throw ShellError.abandon(place.name() + ": parameter not set");
      }
      if (!variable.isAll() && variable.key() == null && variable.variable(state).isSet()) {
        throw ShellError.abandon(place.name() + ": bad array subscript");
      }
    }
    if (state.isBash() && place.shape() != Shape.ONE) {
      return variable == null ? place.items().size() : variable.elements(state).size();
    }
    ParameterValue value = place.read(state);
    boolean element = variable != null && variable.subscript() != null;
    TracedText text = (element ? value : require(value)).joined(separator(), state);
    collector.restOn(text.measurements());
    return text.value().length();
  }

  private ParameterValue keys(ParameterValue place, boolean quoted) {
    Reference variable = place.variable();
    List<TracedText> keys = new ArrayList<>();
    if (variable != null) {
      for (ShellArray.Element element : variable.elements(state).elements(state.budget())) {
        state.budget().step(4);
        keys.add(TracedText.of(element.key().text()));
      }
    }
    boolean oneWord = place.shape() == Shape.JOINED && !quoted && separator().isEmpty();
    return oneWord ? place.one(place.with(keys).joined(" ", state)) : place.with(keys);
  }

  private ParameterValue names(Word.Parameter parameter) {
    List<TracedText> names = new ArrayList<>();
    for (String name : state.variables.sortedNames()) {
      Variable variable = state.variables.describe(name);
      if (name.startsWith(parameter.name())
          && (variable.isSet() || variable.has(Variable.COMPUTED))) {
        names.add(TracedText.of(name));
      }
    }
    List<Word.Part> sign = parameter.subscript();
    Shape shape = Shape.of(sign == null ? "@" : String.valueOf(new Word(sign).literal()));
    ParameterValue all = new ParameterValue(parameter.name(), shape, names, null);
    return shape == Shape.JOINED ? all.one(all.joined(separator(), state)) : all;
  }

  /** Does one of the four operators that ask whether the parameter is set. */
  private void choose(Word.Parameter parameter, ParameterValue value, Fields collector) {
    Operation operation = parameter.operation();
    boolean present = isPresent(parameter, value);
    boolean alternative = operation == Operation.ALTERNATIVE;
    if (alternative || !present) {
      for (TracedText item : value.items()) {
        state.budget().step(1);
        collector.restOn(item.measurements());
      }
    }
    if (alternative || operation == Operation.DEFAULT) {
      // Like "$@" itself, bash's "${@+word}" is no field at all if there are no arguments.
      boolean none = state.isBash() && value.shape() == Shape.SEPARATE && value.items().isEmpty();
      collector.add("", parameter.quoted() && !(none && alternative));
    }
    if (present && !alternative) {
      add(value, parameter, collector);
    } else if (operation == Operation.ASSIGN) {
      add(assign(parameter, value, collector), parameter, collector);
    } else if (operation == Operation.REQUIRE) {
      String message = expander.text(parameter.operand()).value();
      throw new ShellError(
          value.name() + ": " + (message.isEmpty() ? "parameter not set" : message));
    } else if (present == alternative) {
      expander.addParts(parameter.operand(), collector, true);
    }
  }

  private boolean isPresent(Word.Parameter parameter, ParameterValue value) {
    List<TracedText> items = value.items();
    if (!parameter.colon()) {
      return !items.isEmpty() || (!state.isBash() && value.shape() != Shape.ONE);
    }
    boolean byIfs = !state.isBash() || (value.shape() == Shape.JOINED && parameter.quoted());
    state.budget().step(items.size());
    for (TracedText item : items) {
      if (!item.value().isEmpty()) {
        return true;
      }
    }
    return items.size() > 1 && !(byIfs && separator().isEmpty());
  }

  private ParameterValue require(ParameterValue value) {
    boolean mayBeSet = state.machine != null && state.machine.hasRunUnknownCode();
    if (value.items().isEmpty()
        && value.shape() == Shape.ONE
        && state.environment.has('u')
        && !mayBeSet) {
      throw new ShellError(value.name() + ": parameter not set");
    }
    return value;
  }

  private ParameterValue assign(Word.Parameter parameter, ParameterValue value, Fields collector) {
    Reference variable = value.variable();
    if (variable == null) {
      throw ShellError.abandon(value.name() + ": bad variable name");
    }
    TracedText given = expander.text(parameter.operand());
    List<Measurement> lineage = Measurements.derive(given.measurements(), collector.unplaced());
    new Assignments(state).assign(variable, new TracedText(given.value(), lineage), false);
    return value.read(state);
  }

  /** Where no fields are made, bash joins a list with blanks, unless it has edited the items. */
  private boolean joinsWithBlanks(Word.Parameter parameter) {
    return switch (parameter.operation()) {
      case VALUE, DEFAULT, ASSIGN, REQUIRE, SUBSTRING, KEYS, NAMES -> state.isBash();
      case SHORTEST_PREFIX, LONGEST_PREFIX, SHORTEST_SUFFIX, LONGEST_SUFFIX, TRANSFORM -> false;
      default -> !parameter.quoted();
    };
  }

  private void add(ParameterValue value, Word.Parameter parameter, Fields collector) {
    boolean quoted = parameter.quoted();
    if (value.shape() == Shape.ONE
        || !collector.splits()
        || (quoted && value.shape() == Shape.JOINED)) {
      boolean byBlank = value.shape() == Shape.SEPARATE && joinsWithBlanks(parameter);
      String separator = byBlank || value.items().size() < 2 ? " " : separator();
      collector.addExpansion(value.joined(separator, state), quoted);
      return;
    }
    if (state.isBash() && quoted && value.items().isEmpty()) {
      collector.addEmptyList();
    }
    // Bash joins what isn't quoted and splits it again, which keeps empty items between colons.
    String separator = state.isBash() && !quoted ? separator() : "";
    for (int i = 0; i < value.items().size(); i++) {
      state.budget().step(2);
      if (i > 0 && separator.isEmpty()) {
        collector.endField();
      } else if (i > 0) {
        collector.addExpansion(TracedText.of(separator), false);
      }
      collector.addExpansion(value.items().get(i), quoted);
    }
  }

  private String separator() {
    String separators = state.variables.get("IFS", " ");
    return separators.substring(0, Math.min(1, separators.length()));
  }
}
