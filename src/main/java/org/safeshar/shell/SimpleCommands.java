package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Command;
import org.safeshar.commands.Commands;
import org.safeshar.commands.Invocation;
import org.safeshar.model.FindingCode;
import org.safeshar.outline.Vocabulary;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;

/**
 * Runs a simple command: its expansions, redirections and assignments, then its name (XCU 2.9.1).
 */
record SimpleCommands(ShellState state, Interpreter interpreter) {
  private static final int STEPS_PER_UTILITY = 100;

  int run(Clause.Simple command) {
    interpreter.moveTo(command.line());
    state.observer().commandStarts();
    state.substitutionStatus = 0;
    List<TracedText> fields = expand(command);
    String name = fields.isEmpty() ? null : fields.get(0).value();
    Builtins.Builtin builtin = name == null ? null : Builtins.named(name);
    boolean special = builtin != null && builtin.special();
    if (name != null && !command.redirects().isEmpty() && isProse(name)) {
      return skipProse(name, command);
    }
    Descriptors before = state.environment.descriptors;
    boolean lasting = false;
    try {
      if (!interpreter.redirections.apply(command.redirects())) {
        if (name != null) {
          state.observer().couldNotRead(name);
        }
        return ShellError.STATUS;
      }
      lasting = "exec".equals(name) && fields.size() == 1;
      if (name == null || special) {
        assignAll(command.assignments());
      }
      if (name == null) {
        return state.substitutionStatus;
      }
      int status = special ? invoke(fields, true) : invokeWith(command.assignments(), fields);
      if (status != 0 && Clauses.hasHereDocument(command.redirects())) {
        reportLostPayload(name, status);
      }
      return status;
    } finally {
      if (!lasting) {
        interpreter.redirections.undo(command.redirects(), before);
      }
    }
  }

  /** The operands of {@code export} and its kin are expanded as assignments are. */
  private List<TracedText> expand(Clause.Simple command) {
    String name = command.name();
    if (!"export".equals(name) && !"readonly".equals(name) && !"local".equals(name)) {
      return interpreter.expander.fields(command.words());
    }
    List<TracedText> fields = new ArrayList<>();
    for (Word word : command.words()) {
      if (word.parts().get(0) instanceof Word.Literal first
          && !first.quoted()
          && first.text().startsWith("=", Math.max(1, Spelling.endOfName(first.text(), 0)))) {
        fields.add(interpreter.expander.text(word.parts()));
      } else {
        interpreter.expander.addFields(word, fields);
      }
    }
    return fields;
  }

  private boolean isProse(String name) {
    return !interpreter.search.knows(name) && !Vocabulary.couldNameProgram(name);
  }

  /** The arrows and angle brackets of a cut line or an address are not meant as redirections. */
  private int skipProse(String name, Clause.Simple command) {
    for (Redirect redirect : command.redirects()) {
      if (redirect instanceof Redirect.HereDocument document && !document.body().isEmpty()) {
        String message = Latin1.quote(name) + " is no command, so its here-document is lost";
        state.journal().report(FindingCode.PAYLOAD_LOST, message);
      }
    }
    return interpreter.search.refuse(name);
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
      state.budget().step(20);
      state.assign(
          assignment.name(), interpreter.expander.assignedValue(assignment.value().parts()));
    }
  }

  private int invokeWith(List<Clause.Assignment> assignments, List<TracedText> fields) {
    if (assignments.isEmpty()) {
      return invoke(fields, true);
    }
    SavedVariables saved = new SavedVariables(state);
    try {
      for (Clause.Assignment assignment : assignments) {
        TracedText value = interpreter.expander.assignedValue(assignment.value().parts());
        saved.save(assignment.name());
        state.variables.set(assignment.name(), value, true);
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
    String plain = Vocabulary.withoutSystemFolder(name);
    Builtins.Builtin builtin = Builtins.named(plain);
    Clause function = functionsToo ? state.functions.get(name) : null;
    if (function != null && (builtin == null || !builtin.special())) {
      return call(function, arguments);
    }
    Command command =
        builtin == null ? Commands.named(plain) : call -> builtin.run(interpreter, call);
    if (command == null) {
      return interpreter.search.refuse(name);
    }
    state.budget().step(builtin == null ? STEPS_PER_UTILITY : 10);
    if (state.environment.has('x')) {
      trace(fields);
    }
    Invocation call = new Invocation(plain, arguments, state);
    int status = call.run(command);
    String complaint = call.firstError();
    if (complaint != null && status != 0 && state.errorsAreSeen()) {
      state.journal().report(FindingCode.COMMAND_FAILED, Latin1.decode(complaint));
    }
    return status;
  }

  private void trace(List<TracedText> fields) {
    BytesBuilder line = new BytesBuilder(state.budget());
    line.append('+');
    for (TracedText field : fields) {
      line.append(' ');
      line.append(field.value());
    }
    line.append('\n');
    state.printError(line.build());
  }

  private int call(Clause function, List<TracedText> arguments) {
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
    try {
      return interpreter.untilReturn(() -> interpreter.run(function));
    } finally {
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
