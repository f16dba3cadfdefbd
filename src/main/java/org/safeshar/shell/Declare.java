package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Spelling;

/** Bash's {@code declare}, {@code typeset}, {@code local}, {@code export} and {@code readonly}. */
record Declare(ShellState state, DeclareOptions options) {
  private static final int STEPS_PER_VARIABLE = 90;

  static int run(ShellState state, Invocation call) {
    state.budget().step(STEPS_PER_VARIABLE);
    DeclareOptions options = DeclareOptions.read(call.name(), call.texts());
    if (!options.areValid()) {
      throw new UsageException(2, "invalid option");
    }
    if (call.name().equals("local") && state.environment.locals == null) {
      throw new UsageException(1, "can only be used in a function");
    }
    List<TracedText> operands = call.texts().subList(options.count(), call.texts().size());
    if (options.has('f') || options.has('F')) {
      List<String> names = operands.stream().map(TracedText::value).toList();
      return FunctionAttributes.declare(state, call, options, names);
    }
    Declare declare = new Declare(state, options);
    if (operands.isEmpty()) {
      declare.list(call);
    }
    int status = 0;
    for (TracedText operand : operands) {
      state.budget().step(STEPS_PER_VARIABLE + operand.value().length() / 4);
      try {
        if (options.has('p') && !options.onlyMarks()) {
          declare.print(call, operand.value());
        } else {
          declare.operand(operand);
        }
      } catch (Refusal refusal) {
        call.error(String.valueOf(refusal.getMessage()));
        status = 1;
      }
    }
    return status;
  }

  /** One operand's failure, after which the others are still declared. */
  private static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String name, String problem) {
      super(name.substring(0, Math.min(name.length(), 300)) + ": " + problem, null, false, false);
    }
  }

  private void list(Invocation call) {
    String wanted = DeclareOptions.common("aAcilnrtux", options.on());
    boolean locals = options.command().equals("local");
    boolean declarations = locals || options.has('p') || !wanted.isEmpty();
    if (!declarations && !state.functions.sortedNames().isEmpty()) {
      throw new UnsupportedException("printing a function");
    }
    new VariableListing(state)
        .printAll(
            call,
            declarations,
            name -> locals ? isLocalHere(name) : hasAny(state.variables.describe(name), wanted));
  }

  private static boolean hasAny(Variable variable, String wanted) {
    String others = DeclareOptions.common(wanted, "cilnrtux");
    return (!wanted.contains("a") || variable.has('a'))
        && (!wanted.contains("A") || variable.has('A'))
        && (others.isEmpty() || !DeclareOptions.common(others, variable.attributes()).isEmpty());
  }

  private boolean isLocalHere(String name) {
    SavedVariables scope = state.variables.scopeOf(name);
    return scope != null && scope == state.environment.locals;
  }

  private void print(Invocation call, String name) {
    if (options.command().equals("local") ? !isLocalHere(name) : !state.variables.exists(name)) {
      throw new Refusal(name, "not found");
    }
    Variable variable = Reference.to(name, false).variable(state);
    new VariableListing(state).printDeclaration(call, name, variable);
  }

  /**
   * Does {@code name=(...)} among the operands. As in bash, that happens while the words are
   * expanded, and the command itself then gets only the name.
   *
   * @param before the command's fields so far
   */
  static void assignArray(ShellState state, List<TracedText> before, Clause.Assignment assignment) {
    int command = 0;
    while (command < before.size() - 1
        && List.of("command", "builtin").contains(before.get(command).value())) {
      command++;
    }
    DeclareOptions options =
        DeclareOptions.read(
            before.get(command).value(), before.subList(command + 1, before.size()));
    for (TracedText word : before.subList(0, command + 1 + options.count())) {
      state.budget().step(STEPS_PER_VARIABLE + 3L * word.value().length());
    }
    Declare declare = new Declare(state, options);
    String name = assignment.name();
    boolean associative =
        options.has('A')
            || ((!declare.makesLocal() || declare.isLocalHere(name))
                && Reference.to(name, options.has('g')).followed(state).stored(state).has('A'));
    Assignments.Entries entries = state.expander().assignments.entries(assignment, associative);
    try {
      Reference target = declare.prepare(name, true);
      new Assignments(state).assignEntries(target, entries, assignment.append());
    } catch (Refusal refusal) {
      throw ShellError.abandon(String.valueOf(refusal.getMessage()));
    }
  }

  private void operand(TracedText operand) {
    String text = operand.value();
    int nameEnd = Spelling.endOfName(text, 0);
    int end = text.startsWith("[", nameEnd) ? Reference.endOfSubscript(text, nameEnd) : nameEnd;
    boolean append = text.startsWith("+=", end);
    boolean assigns = append || text.startsWith("=", end);
    SavedVariables locals = state.environment.locals;
    if (text.equals("-") && options.command().equals("local") && locals != null) {
      locals.saveOptions();
      return;
    }
    if (nameEnd == 0
        || (!assigns && end != text.length())
        || (end > nameEnd && (options.onlyMarks() || options.has('n')))) {
      throw new Refusal("`" + text + "'", "not a valid identifier");
    }
    String name = text.substring(0, nameEnd);
    TracedText value =
        assigns
            ? new TracedText(text.substring(end + (append ? 2 : 1)), operand.measurements())
            : null;
    if (options.has('n')) {
      requireTarget(name, value, append);
    }
    Reference target = prepare(name, assigns);
    if (end > nameEnd && !target.stored(state).isArray()) {
      makeArray(target, 'a');
    }
    if (value != null) {
      assign(target, text.substring(nameEnd, end), value, append);
    }
    target.store(options.applyTo(target.stored(state), "nr"), state);
    SavedVariables scope = state.variables.scopeOf(target.name());
    if (scope != null && (options.has('x') || options.has('r'))) {
      scope.outlast(target.name());
    }
  }

  private void requireTarget(String name, @Nullable TracedText value, boolean append) {
    Variable old =
        makesLocal() && !isLocalHere(name) ? Variable.UNSET : state.variables.describe(name);
    TracedText target = value == null ? old.scalar() : value;
    if (old.isArray()) {
      throw new Refusal(name, "reference variable cannot be an array");
    }
    if (target != null && !append && !Reference.isValid(target.value())) {
      throw new Refusal("`" + target.value() + "'", "invalid variable name for name reference");
    }
    if (target != null && target.value().equals(name) && state.environment.locals == null) {
      throw new Refusal(name, "nameref variable self references not allowed");
    }
  }

  private void assign(Reference target, String subscript, TracedText value, boolean append) {
    Assignments assignments = new Assignments(state);
    String text = value.value();
    boolean takesList =
        options.has('a') || options.has('A') || (!options.onlyMarks() && subscript.isEmpty());
    if (takesList && target.stored(state).isArray() && text.startsWith("(") && text.endsWith(")")) {
      boolean associative = target.stored(state).has('A');
      assignments.assignEntries(
          target, state.expander().assignments.entries(text, associative), append);
    } else if (subscript.isEmpty()) {
      assignments.assign(target, value, append);
    } else {
      Reference element = Reference.to(target.name() + subscript, target.global()).followed(state);
      if (element.key() == null) {
        throw new Refusal(element.spelling(), "bad array subscript");
      }
      assignments.assign(element, value, append);
    }
  }

  private boolean makesLocal() {
    return state.environment.locals != null && !options.onlyMarks() && !options.has('g');
  }

  /** Finds or makes the variable, and gives it the attributes that bear on its value. */
  private Reference prepare(String name, boolean assigns) {
    SavedVariables locals = state.environment.locals;
    if (locals != null && makesLocal() && !isLocalHere(name)) {
      locals.declare(name, startOfLocal(name));
    }
    Reference own = Reference.to(name, options.has('g'));
    boolean itself = options.has('n') || (options.off().contains("n") && !assigns);
    Reference target = itself ? own : own.followed(state);
    Variable old = target.stored(state);
    if (old.readOnly() && (assigns || options.off().contains("r"))) {
      throw new Refusal(target.name(), "readonly variable");
    }
    if ((old.has('a') && options.off().contains("a"))
        || (old.has('A') && options.off().contains("A"))) {
      throw new Refusal(name, "cannot destroy array variables in this way");
    }
    if ((options.has('A') || options.has('a')) && (assigns || !options.onlyMarks())) {
      makeArray(target, options.has('A') ? 'A' : 'a');
    }
    Variable changed = options.applyTo(target.stored(state), "citlux");
    target.store(options.has('n') ? changed.with('n') : changed, state);
    return target;
  }

  private Variable startOfLocal(String name) {
    Variable outer = state.variables.describe(name);
    SavedVariables scope = state.variables.scopeOf(name);
    if (outer.readOnly() && scope == null) {
      throw new Refusal(name, "readonly variable");
    }
    if (options.has('I') || (scope != null && scope.isForCommand())) {
      return outer.without('n').without('r');
    }
    return outer.exported() ? Variable.UNSET.with('x') : Variable.UNSET;
  }

  private void makeArray(Reference target, char kind) {
    Variable old = target.stored(state);
    if (old.isArray() && !old.has(kind)) {
      throw new Refusal(target.name(), "cannot convert between indexed and associative arrays");
    }
    target.store(old.with(kind), state);
    if (old.scalar() != null) {
      target.store(old.holding(target.elements(state)), state);
    }
  }
}
