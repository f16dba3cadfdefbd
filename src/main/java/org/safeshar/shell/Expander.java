package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.ContentBuffer;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Source;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;
import org.safeshar.syntax.Word;

/** Word expansion (XCU 2.6). */
final class Expander {
  private static final String SPECIAL_IN_SUBSCRIPT = "[]$`\\'\"~*@";

  final AssignmentWords assignments;

  private final ShellState state;
  private final Interpreter interpreter;
  private final ParameterExpansion parameters;

  Expander(ShellState state, Interpreter interpreter) {
    this.state = state;
    this.interpreter = interpreter;
    this.assignments = new AssignmentWords(state, this);
    this.parameters = new ParameterExpansion(state, this);
  }

  /** Expands words into fields, with splitting and path names. */
  List<TracedText> fields(List<Word> words) {
    List<TracedText> fields = new ArrayList<>(words.size());
    for (Word word : words) {
      addFields(word, fields);
    }
    return fields;
  }

  /** Returns the mark of an unknown value, if the number of fields rests on one. */
  List<Measurement> addFields(Word word, List<TracedText> fields) {
    String plain = plainText(word);
    if (plain != null) {
      fields.add(TracedText.of(plain));
      return List.of();
    }
    if (!word.parts().isEmpty() && word.parts().get(0) instanceof Word.Declaration declaration) {
      assignments.addDeclaration(declaration.assignment(), fields);
      return List.of();
    }
    List<Measurement> lineage = List.of();
    for (List<Word.Part> parts : Braces.expand(word.parts(), state)) {
      Fields collector = new Fields(state, fields);
      addWord(parts, collector);
      collector.endField();
      lineage = Measurements.derive(lineage, collector.unplaced());
    }
    return lineage;
  }

  /** Bash expands tildes in any word that looks like an assignment. */
  private void addWord(List<Word.Part> parts, Fields collector) {
    String first =
        state.isBash()
                && !parts.isEmpty()
                && parts.get(0) instanceof Word.Literal head
                && !head.quoted()
            ? head.text()
            : "";
    int nameEnd = Spelling.endOfName(first, 0);
    if (nameEnd == 0 || !first.startsWith("=", nameEnd)) {
      addParts(parts, collector, false);
      return;
    }
    List<Word.Part> value = new ArrayList<>(parts);
    value.set(0, new Word.Literal(first.substring(nameEnd + 1), false));
    collector.add(first.substring(0, nameEnd + 1), false);
    collector.assigned = true;
    addParts(value, collector, false);
  }

  /** Returns the text of a word that no expansion can change, and else null. */
  private @Nullable String plainText(Word word) {
    if (word.parts().size() == 1 && word.parts().get(0) instanceof Word.Literal only) {
      String text = only.text();
      state.budget().step(4 + text.length() / 4);
      boolean special =
          state.isBash() ? text.contains("~") || text.contains("{") : text.startsWith("~");
      if (only.quoted() || !(special || Fields.mayHaveWildcard(text, 0, text.length()))) {
        return text;
      }
    }
    return null;
  }

  /** Expands to one string, without splitting or path names. */
  TracedText text(List<Word.Part> parts) {
    return collect(parts).toText();
  }

  /** Expands to a pattern in which what was quoted matches only itself. */
  TracedText pattern(List<Word.Part> parts) {
    return collect(parts).toPattern();
  }

  /** Expands to one string, with a backslash before each of these characters that was quoted. */
  TracedText escaped(List<Word.Part> parts, String specials) {
    return collect(parts).toEscaped(specials);
  }

  /** Does the same with another mark than a backslash. */
  TracedText marked(List<Word.Part> parts, String specials, char mark) {
    return collect(parts).toEscaped(specials, mark);
  }

  /** Expands and evaluates an arithmetic expression. */
  TracedText arithmetic(List<Word.Part> parts) {
    return Arithmetic.evaluate(state.isBash() ? expression(parts) : text(parts), state);
  }

  /** Subscripts are expanded when they are evaluated, which must not happen to a value twice. */
  private TracedText expression(List<Word.Part> parts) {
    Fields expression = new Fields(state, null);
    long open = 0;
    for (Word.Part part : parts) {
      if (part instanceof Word.Literal literal) {
        state.budget().step(literal.text().length() / 2);
        for (int i = 0; i < literal.text().length(); i++) {
          open += literal.text().charAt(i) == '[' ? 1 : literal.text().charAt(i) == ']' ? -1 : 0;
        }
        expression.add(literal.text(), true);
      } else if (open > 0) {
        expression.addExpansion(protect(text(List.of(part))), true);
      } else {
        addPart(part, expression);
      }
    }
    return expression.toText();
  }

  /** Returns the subscript that expands to a value. */
  TracedText protect(TracedText value) {
    Fields quoted = new Fields(state, null);
    quoted.addExpansion(value, true);
    return quoted.toEscaped(SPECIAL_IN_SUBSCRIPT);
  }

  /** Selects what a written subscript names: one element, or all. */
  Reference element(Reference array, List<Word.Part> subscript) {
    if (subscript.isEmpty()) {
      throw ShellError.abandon(array.name() + "[]: bad array subscript");
    }
    if (subscript.size() == 1
        && subscript.get(0) instanceof Word.Literal sign
        && !sign.quoted()
        && (sign.text().equals("@") || sign.text().equals("*"))) {
      return array.all(sign.text());
    }
    return array.at(array.stored(state).has('A') ? text(subscript) : expression(subscript), state);
  }

  /** Expands a subscript that was given as text, as to {@code unset} or in an expression. */
  TracedText subscript(String text) {
    state.budget().step(text.length());
    if (text.chars().noneMatch(c -> "$`\\'\"".indexOf(c) >= 0)) {
      return TracedText.of(text);
    }
    Bytes source = Bytes.ofLatin1("${a[" + text + "]}");
    StatementParser parser = new StatementParser(source, 0, state.budget(), Dialect.BASH);
    try {
      if (parser.nextExpansion() instanceof Word.Parameter element
          && element.operation() == Word.Operation.VALUE
          && element.subscript() != null
          && parser.position() == source.length()) {
        List<Word.Part> parts = element.subscript();
        state.scratch.hold(parser.weight());
        return text(parts);
      }
    } catch (SyntaxException e) {
      throw ShellError.abandon(text + ": " + e.getMessage());
    }
    throw ShellError.abandon(text + ": bad array subscript");
  }

  void descend() {
    interpreter.descend();
  }

  void ascend() {
    interpreter.ascend();
  }

  private Fields collect(List<Word.Part> parts) {
    Fields collector = new Fields(state, null);
    addParts(parts, collector, false);
    return collector;
  }

  /** Expands the value of an assignment, where a tilde may also follow a colon. */
  TracedText assignedValue(List<Word.Part> parts) {
    Fields collector = new Fields(state, null);
    collector.assigned = true;
    addParts(parts, collector, false);
    return collector.toText();
  }

  /** In an {@code operand} of a parameter expansion, unquoted text is split like a value. */
  void addParts(List<Word.Part> parts, Fields collector, boolean operand) {
    for (int i = 0; i < parts.size(); i++) {
      if (!(parts.get(i) instanceof Word.Literal literal) || literal.quoted()) {
        addPart(parts.get(i), collector);
        continue;
      }
      String text = literal.text();
      for (int start = 0; start < text.length(); ) {
        int colon = collector.assigned ? text.indexOf(':', start) : -1;
        int end = colon < 0 ? text.length() : colon + 1;
        String piece = text.substring(start, end);
        if (i == 0 || start > 0) {
          boolean whole = colon >= 0 || i == parts.size() - 1;
          piece = Tildes.expand(piece, whole, state, collector);
        }
        if (operand) {
          collector.addExpansion(TracedText.of(piece), false);
        } else {
          collector.add(piece, false);
        }
        start = end;
      }
    }
  }

  void addPart(Word.Part part, Fields collector) {
    if (part instanceof Word.Literal literal) {
      collector.add(literal.text(), literal.quoted());
    } else if (part instanceof Word.Parameter parameter) {
      interpreter.descend();
      try {
        parameters.expand(parameter, collector);
      } finally {
        interpreter.ascend();
      }
    } else if (part instanceof Word.Substitution substitution) {
      collector.addExpansion(substitute(substitution.body()), part.quoted());
    } else if (part instanceof Word.ProcessSubstitution process) {
      collector.add(interpreter.processes().open(process), true);
    } else {
      interpreter.descend();
      try {
        collector.addExpansion(arithmetic(((Word.Arithmetic) part).expression()), part.quoted());
      } finally {
        interpreter.ascend();
      }
    }
  }

  private TracedText substitute(Clause body) {
    ContentBuffer buffer = new ContentBuffer(state.budget());
    state.substitutionStatus = capture(body, buffer, true);
    Content output = buffer.content();
    state.budget().requireVariable(output.bytes().length());
    state.budget().scan(output.bytes().length());
    String text = output.bytes().toLatin1().replace("\0", "");
    return new TracedText(Ascii.stripEnd(text, "\n"), output.measurements());
  }

  /** Runs the commands of {@code $(...)} or {@code <(...)}, and returns their status. */
  int capture(Clause body, ContentBuffer output, boolean intoWord) {
    Descriptors descriptors = state.environment.descriptors.writing(1, output);
    long line = state.journal().here().line();
    int status;
    if (state.isBash() && body instanceof Clause.Simple command && onlyReads(command)) {
      status = interpreter.inSubshell(descriptors, () -> copyInput(command, output));
    } else {
      status =
          intoWord
              ? interpreter.substitution(body, descriptors)
              : interpreter.subshell(body, descriptors);
    }
    state.journal().moveTo(line);
    return status;
  }

  /** Whether this is the command in bash's {@code $(<file)}. */
  private static boolean onlyReads(Clause.Simple command) {
    return command.words().isEmpty()
        && command.assignments().isEmpty()
        && command.redirects().size() == 1
        && command.redirects().get(0) instanceof Redirect.Target input
        && input.descriptor() == 0
        && input.mode() == Redirect.Mode.READ;
  }

  private int copyInput(Clause.Simple command, ContentBuffer output) {
    if (!interpreter.redirections.scope().apply(command.redirects())) {
      return 1;
    }
    Source input = state.source(0);
    Content content = input.peek();
    input.skip(content.bytes().length());
    output.write(Content.computed(content.bytes(), content.measurements(), false));
    return 0;
  }
}
