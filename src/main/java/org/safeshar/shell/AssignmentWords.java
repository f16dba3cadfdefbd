package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.shell.Assignments.Entries;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;
import org.safeshar.syntax.Word;

/** Expands assignments as they are written: alone, before a command, or as its operands. */
record AssignmentWords(ShellState state, Expander expander) {
  private static final int STEPS_PER_ASSIGNMENT = 56;

  void assign(Clause.Assignment assignment) {
    state.budget().step(STEPS_PER_ASSIGNMENT);
    Assignments assignments = new Assignments(state);
    List<Word.Part> subscript = assignment.subscript();
    if (assignment.elements() == null) {
      TracedText value = expander.assignedValue(assignment.value().parts());
      Reference whole = Reference.of(assignment.name(), state);
      Reference target = subscript == null ? whole : expander.element(whole, subscript);
      assignments.assign(target, value, assignment.append());
    } else if (subscript == null) {
      Reference target = Reference.of(assignment.name(), state);
      Entries entries = entries(assignment, target.stored(state).has('A'));
      assignments.assignEntries(target, entries, assignment.append());
    } else {
      throw ShellError.abandon(assignment.name() + "[...]: cannot assign list to array member");
    }
  }

  /** Sets and exports a variable for one command. */
  void assignFor(SavedVariables command, Clause.Assignment assignment) {
    if (!state.isBash()) {
      TracedText value = expander.assignedValue(assignment.value().parts());
      command.save(assignment.name());
      state.variables.set(assignment.name(), value, true);
      return;
    }
    if (assignment.elements() != null) {
      throw state.unsupported("an array before a command");
    }
    Reference target = Reference.of(assignment.name(), state);
    Variable old = target.stored(state);
    if (old.readOnly() || assignment.subscript() != null || target.subscript() != null) {
      state.complain(new ShellError(assignment.name() + ": cannot be set for a command"));
      return;
    }
    TracedText value = expander.assignedValue(assignment.value().parts());
    Variable start =
        assignment.append()
            ? new Variable(old.value(), null, old.has('i') ? "ix" : "x")
            : Variable.UNSET.with('x');
    command.declare(target.name(), start);
    new Assignments(state).assign(Reference.to(target.name(), false), value, assignment.append());
  }

  /** Expands an operand of dash's {@code export} or its kin as an assignment, if it is like one. */
  void addOperand(Word word, List<TracedText> fields) {
    String first =
        word.parts().get(0) instanceof Word.Literal head && !head.quoted() ? head.text() : "";
    int nameEnd = Spelling.endOfName(first, 0);
    if (state.isBash() || nameEnd == 0 || !first.startsWith("=", nameEnd)) {
      expander.addFields(word, fields);
      return;
    }
    List<Word.Part> parts = new ArrayList<>(word.parts());
    parts.set(0, new Word.Literal(first.substring(nameEnd + 1), false));
    fields.add(spelled(first.substring(0, nameEnd + 1), parts));
  }

  /** The same in bash, where the parser has told which operands are assignments. */
  void addDeclaration(Clause.Assignment assignment, List<TracedText> fields) {
    List<Word.Part> subscript = assignment.subscript();
    if (assignment.elements() != null) {
      if (subscript != null) {
        throw ShellError.abandon(assignment.name() + "[...]: cannot assign list to array member");
      }
      Declare.assignArray(state, fields, assignment);
      fields.add(TracedText.of(assignment.name()));
      return;
    }
    String element =
        subscript == null ? "" : "[" + expander.protect(expander.text(subscript)).value() + "]";
    String head = assignment.name() + element + (assignment.append() ? "+=" : "=");
    for (List<Word.Part> parts : Braces.expand(assignment.value().parts(), state)) {
      fields.add(spelled(head, parts));
    }
  }

  private TracedText spelled(String head, List<Word.Part> parts) {
    TracedText value = expander.assignedValue(parts);
    state.budget().step(head.length() / 4);
    state.scratch.hold(100L + head.length());
    return new TracedText(head + value.value(), value.measurements());
  }

  /** Expands what stands in {@code name=(...)}. */
  Entries entries(Clause.Assignment assignment, boolean associative) {
    List<Assignments.Entry> entries = new ArrayList<>();
    List<Measurement> lineage = List.of();
    List<Clause.Element> elements = assignment.elements();
    for (Clause.Element element : elements == null ? List.<Clause.Element>of() : elements) {
      state.budget().step(STEPS_PER_ASSIGNMENT);
      List<Word.Part> subscript = element.subscript();
      List<Word.Part> parts = element.value().parts();
      if (associative || (subscript != null && !Braces.expands(parts, state))) {
        TracedText key = subscript == null ? null : expander.text(subscript);
        TracedText value = associative ? withoutTildes(parts) : expander.assignedValue(parts);
        entries.add(new Assignments.Entry(key, element.append(), value));
        continue;
      }
      List<TracedText> fields = new ArrayList<>();
      lineage = Measurements.derive(lineage, expander.addFields(asWord(element), fields));
      fields.forEach(field -> entries.add(new Assignments.Entry(null, false, field)));
    }
    return new Entries(entries, lineage);
  }

  private TracedText withoutTildes(List<Word.Part> parts) {
    List<Word.Part> guarded = new ArrayList<>(parts);
    guarded.add(0, new Word.Literal("", true));
    return expander.text(guarded);
  }

  /** Braces turn {@code [subscript]=value} into plain words. */
  private static Word asWord(Clause.Element element) {
    List<Word.Part> subscript = element.subscript();
    if (subscript == null) {
      return element.value();
    }
    List<Word.Part> parts = new ArrayList<>(subscript);
    parts.add(0, new Word.Literal("[", false));
    parts.add(new Word.Literal(element.append() ? "]+=" : "]=", false));
    parts.addAll(element.value().parts());
    return new Word(parts);
  }

  /** Expands {@code (...)} that {@code declare} was given as text. */
  Entries entries(String list, boolean associative) {
    state.budget().step(200L + list.length());
    Bytes source = Bytes.ofLatin1("a=" + list);
    StatementParser parser = new StatementParser(source, 0, state.budget(), Dialect.BASH);
    try {
      if (parser.next() instanceof Clause.Simple command
          && parser.position() == source.length()
          && command.words().isEmpty()
          && command.redirects().isEmpty()
          && command.assignments().size() == 1) {
        state.scratch.hold(parser.weight());
        return entries(command.assignments().get(0), associative);
      }
    } catch (SyntaxException e) {
      throw ShellError.abandon(list + ": " + e.getMessage());
    }
    throw ShellError.abandon(list + ": syntax error");
  }
}
