package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.machine.Alternatives;
import org.safeshar.machine.Machine;
import org.safeshar.model.FindingCode;
import org.safeshar.outline.Vocabulary;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Extension;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;

/**
 * Runs a simple command: its expansions, redirections and assignments, then its name (XCU 2.9.1).
 */
record SimpleCommands(ShellState state, Interpreter interpreter) {
  private static final int STEPS_PER_UTILITY = 100;
  private static final int STEPS_PER_BUILTIN = 30;
  private static final int LONGEST_SHOWN = 400;

  int run(Clause.Simple command) {
    interpreter.moveTo(command.line());
    state.observer().commandStarts();
    state.substitutionStatus = 0;
    List<TracedText> fields = expand(command);
    Supplier<String> outer =
        state.journal().running(fields.size() < 2 ? null : () -> Latin1.decode(spell(fields)));
    try {
      return run(command, fields);
    } finally {
      state.journal().running(outer);
      state.environment.lastArgument =
          fields.isEmpty() ? TracedText.EMPTY : fields.get(fields.size() - 1);
    }
  }

  static String spell(List<TracedText> fields) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < fields.size() && line.length() < LONGEST_SHOWN; i++) {
      String field = fields.get(i).value();
      String shown = field.substring(0, Math.min(field.length(), LONGEST_SHOWN));
      line.append(i == 0 ? "" : " ")
          .append(shown.isEmpty() || shown.contains(" ") ? Builtins.quote(shown) : shown);
    }
    return line.toString();
  }

  private int run(Clause.Simple command, List<TracedText> fields) {
    String name = fields.isEmpty() ? null : fields.get(0).value();
    Builtins.Builtin builtin = name == null ? null : Builtins.named(name, state);
    boolean special = builtin != null && builtin.special();
    boolean prose = name != null && interpreter.search.isProse(name);
    if (!reportBash(command, name, prose)
        && prose
        && !command.redirects().isEmpty()
        && state.rehearsals.reason() == null) {
      return skipProse(fields, command);
    }
    interpreter.search.starting(command);
    if (state.machine != null) {
      UnseenCode.record(command, fields, state, state.machine);
    }
    if (name != null && state.environment.has('x')) {
      trace(fields);
    }
    if (state.isBash()
        && state.environment.runningTraps.isEmpty()
        && state.environment.statusBeforeTrap < 0) {
      state.environment.command = fields;
    }
    boolean assignsFirst = name == null && state.isBash();
    if (assignsFirst) {
      assignAll(command.assignments());
    }
    Redirections.Scope scope = interpreter.redirections.scope();
    boolean lasting = false;
    try {
      if (!scope.apply(command.redirects())) {
        if (name != null) {
          state.observer().couldNotRead(name);
        }
        // Old ":" comments hold angle brackets, and a refusal should not cost the files that
        // follow.
        if (special && !":".equals(name) && !state.journal().hasRefusal()) {
          throw new Jump(Jump.Kind.EXIT, ShellError.STATUS);
        }
        return state.environment.errorStatus();
      }
      boolean closed =
          state.isBash() && fields.size() > 1 && fields.get(fields.size() - 1).value().equals("--");
      int last = fields.size() - (closed ? 2 : 1);
      lasting = skipCommand(fields, 0) == last && fields.get(last).value().equals("exec");
      // The command that exec runs needs the assignments exported, as any other does.
      boolean keeps = name == null || (special && !(name.equals("exec") && last > 0));
      if (keeps && !assignsFirst) {
        assignAll(command.assignments());
      }
      if (name == null) {
        return state.substitutionStatus;
      }
      int status = keeps ? invoke(fields, true) : invokeWith(command.assignments(), fields);
      if (status != 0 && Clauses.hasHereDocument(command.redirects())) {
        reportLostPayload(name, status);
      }
      return status;
    } finally {
      scope.end(lasting);
    }
  }

  /** Returns whether sh has misread a command that was written for bash. */
  private boolean reportBash(Clause.Simple command, @Nullable String name, boolean prose) {
    Extension misread = command.misread();
    if (misread == null
        || !Vocabulary.meansBash(command, name != null && interpreter.search.knows(name))) {
      return false;
    }
    if (prose || state.rehearsals.reason() != Rehearsals.Reason.PROSE) {
      state.journal().report(FindingCode.UNSUPPORTED, misread.refusal());
    }
    return true;
  }

  /** The operands of {@code export} and its kin are expanded as assignments are. */
  private List<TracedText> expand(Clause.Simple command) {
    List<TracedText> fields = new ArrayList<>(command.words().size());
    List<Measurement> unplaced = List.of();
    int name = 0;
    for (Word word : command.words()) {
      name = skipCommand(fields, name);
      if (name < fields.size() && VariableBuiltins.declares(fields.get(name).value())) {
        interpreter.expander.assignments.addOperand(word, fields);
      } else {
        unplaced = Measurements.derive(unplaced, interpreter.expander.addFields(word, fields));
      }
    }
    if (!unplaced.isEmpty() && !fields.isEmpty() && fields.get(0).value().startsWith("-")) {
      // The unknown value was the program's name.
      fields.add(0, new TracedText("", unplaced));
    } else if (!unplaced.isEmpty()
        && fields.size() > 1
        && List.of("echo", "printf").contains(fields.get(0).value())) {
      // An unknown value that gave no field would have changed what is printed.
      fields.set(
          fields.size() - 1, new TracedText(fields.get(fields.size() - 1).value(), unplaced));
    }
    return fields;
  }

  /** Returns the first index from this one on that holds neither {@code command} nor its option. */
  private static int skipCommand(List<TracedText> fields, int from) {
    int index = from;
    while (index < fields.size()
        && (fields.get(index).value().equals("command")
            || (index > 0 && fields.get(index).value().equals("-p")))) {
      index++;
    }
    return index;
  }

  /** The arrows of a cut line are not meant as redirections. Sh makes them, so they are judged. */
  private int skipProse(List<TracedText> fields, Clause.Simple command) {
    String name = fields.get(0).value();
    Clause arrows = new Clause.Simple(List.of(), List.of(), command.redirects(), command.line());
    Rehearsals.Reason why = Rehearsals.Reason.REDIRECTION;
    state.rehearsals.play(
        interpreter, why, shell -> state.rehearsals.runAndWarnOfChange(shell, arrows, why));
    for (Redirect redirect : command.redirects()) {
      if (redirect instanceof Redirect.HereDocument document && !document.body().isEmpty()) {
        String message = Latin1.quote(name) + " is no command, so its here-document is lost";
        state.journal().report(FindingCode.PAYLOAD_LOST, message);
      }
    }
    return interpreter.search.refuse(fields);
  }

  /** Reports a filter that was given a here-document, if its status says that it broke down. */
  void reportLostPayload(String name, int status) {
    String plain = Vocabulary.withoutSystemFolder(name);
    boolean failed =
        switch (plain) {
          case "awk", "cat", "cut", "head", "sed", "tail", "tee", "tr" -> status != 0;
          // For these, 1 is an answer.
          case "egrep", "fgrep", "grep", "gres", "sort" -> status > 1;
          default -> false;
        };
    if (failed && !state.journal().hasRefusal()) {
      state
          .journal()
          .report(FindingCode.PAYLOAD_LOST, plain + " failed, so its here-document is lost");
    }
  }

  private void assignAll(List<Clause.Assignment> assignments) {
    for (Clause.Assignment assignment : assignments) {
      interpreter.expander.assignments.assign(assignment);
    }
  }

  private int invokeWith(List<Clause.Assignment> assignments, List<TracedText> fields) {
    if (assignments.isEmpty()) {
      return invoke(fields, true);
    }
    SavedVariables saved = new SavedVariables(state, true);
    try {
      for (Clause.Assignment assignment : assignments) {
        interpreter.expander.assignments.assignFor(saved, assignment);
      }
      return invoke(fields, true);
    } finally {
      saved.restore();
    }
  }

  /** Runs whatever the first field names, with the others as its arguments. */
  int invoke(List<TracedText> fields, boolean functionsToo) {
    String name = fields.get(0).value();
    List<TracedText> arguments = fields.subList(1, fields.size());
    Machine machine = state.machine;
    String spelled = Vocabulary.withoutSystemFolder(name);
    String plain = machine == null ? spelled : Alternatives.utilityFor(spelled);
    Builtins.Builtin builtin = Builtins.named(plain, state);
    Clause function = functionsToo ? state.functions.get(name) : null;
    if (function != null) {
      return state.isBash()
          ? callInBash(name, function, arguments)
          : call(() -> state.scripts.call(interpreter, function), arguments);
    }
    Command command =
        builtin == null ? state.utility(plain) : call -> builtin.run(interpreter, call);
    if (command == null
        || ((builtin == null || Builtins.isShell(plain))
            && interpreter.search.findsOwnFile(name))) {
      return state.programs().startForeign(fields);
    }
    state.budget().step(builtin == null ? STEPS_PER_UTILITY : STEPS_PER_BUILTIN);
    interpreter.search.ranCommand(name);
    if (plain.equals("trap") && trapsSignal(arguments, machine != null)) {
      state.branches.passTrap(interpreter, arguments.get(0).value());
    }
    Invocation call = new Invocation(plain, arguments, state);
    int status =
        machine == null
            ? call.run(command)
            : new MachinePrograms(interpreter, machine).run(command, call, fields);
    String complaint = call.firstError();
    if (complaint != null && status != 0 && state.errorsAreSeen()) {
      state.journal().report(FindingCode.COMMAND_FAILED, Latin1.decode(complaint));
    }
    return status;
  }

  private static boolean trapsSignal(List<TracedText> arguments, boolean onMachine) {
    String last = arguments.size() < 2 ? "0" : arguments.get(arguments.size() - 1).value();
    if (last.equals("0") || last.equals(Traps.EXIT)) {
      return false;
    }
    String action = arguments.get(0).value();
    return action.contains(" ")
        || (onMachine && !action.startsWith("-") && Spelling.smallNumber(action) < 0);
  }

  private void trace(List<TracedText> fields) {
    BytesBuilder line = new BytesBuilder(state.budget());
    state.budget().step(STEPS_PER_UTILITY);
    line.append('+');
    for (TracedText field : fields) {
      line.append(' ');
      line.append(field.value());
    }
    line.append('\n');
    state.printError(line.build());
  }

  private int callInBash(String name, Clause function, List<TracedText> arguments) {
    ExecutionEnvironment environment = state.environment;
    CallFrame caller = environment.frame;
    long line = environment.line;
    environment.frame = new CallFrame(name, FunctionAttributes.fileOf(state, name), line, caller);
    String onError = Traps.suspend(state, Traps.ERR, 'E');
    String onReturn = Traps.suspend(state, Traps.RETURN, 'T');
    try {
      return call(
          () -> {
            int status = interpreter.untilReturn(() -> state.scripts.call(interpreter, function));
            Traps.fire(interpreter, Traps.RETURN, status);
            return status;
          },
          arguments);
    } finally {
      Traps.resume(state, Traps.ERR, onError);
      Traps.resume(state, Traps.RETURN, onReturn);
      environment.frame = caller;
      environment.line = line;
    }
  }

  private int call(IntSupplier body, List<TracedText> arguments) {
    interpreter.descend();
    ExecutionEnvironment environment = state.environment;
    List<TracedText> callerArguments = environment.arguments;
    long callerWeight = environment.argumentsWeight;
    SavedVariables callerLocals = environment.locals;
    int callerLoops = environment.loops;
    SavedVariables locals = new SavedVariables(state);
    environment.arguments = arguments;
    environment.argumentsWeight = 0;
    environment.locals = locals;
    environment.loops = 0;
    OtherValues others = state.branches.otherValues;
    List<OtherValues.Value> callerOthers = others.ofVariable(OtherValues.ARGUMENTS);
    if (state.machine != null) {
      others.restore(OtherValues.ARGUMENTS, List.of());
    }
    try {
      return interpreter.untilReturn(body);
    } finally {
      if (state.machine != null) {
        others.restore(OtherValues.ARGUMENTS, callerOthers);
      }
      locals.restore();
      state.budget().release(environment.argumentsWeight);
      environment.arguments = callerArguments;
      environment.argumentsWeight = callerWeight;
      environment.locals = callerLocals;
      environment.loops = callerLoops;
      interpreter.ascend();
    }
  }
}
