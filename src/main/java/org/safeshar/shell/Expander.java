package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.ContentBuffer;
import org.safeshar.checks.TracedText;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;
import org.safeshar.syntax.Word;

/** Word expansion (XCU 2.6). */
final class Expander {
  private final ShellState state;
  private final Interpreter interpreter;
  private final ParameterExpansion parameters;

  Expander(ShellState state, Interpreter interpreter) {
    this.state = state;
    this.interpreter = interpreter;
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

  void addFields(Word word, List<TracedText> fields) {
    String plain = plainText(word);
    if (plain != null) {
      fields.add(TracedText.of(plain));
      return;
    }
    Fields collector = new Fields(state, fields);
    addParts(word.parts(), collector, false);
    collector.endField();
  }

  /** Returns the text of a word that no expansion can change, and else null. */
  private @Nullable String plainText(Word word) {
    if (word.parts().size() == 1 && word.parts().get(0) instanceof Word.Literal only) {
      String text = only.text();
      state.budget().step(4 + text.length() / 4);
      if (only.quoted()
          || !(text.startsWith("~") || Fields.mayHaveWildcard(text, 0, text.length()))) {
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
          piece = addHome(piece, whole, collector.assigned ? "/:" : "/", collector);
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

  /** Expands an operand of {@code export} or its kin as an assignment, if it looks like one. */
  void addDeclaration(Word word, List<TracedText> fields) {
    String first =
        word.parts().get(0) instanceof Word.Literal head && !head.quoted() ? head.text() : "";
    int nameEnd = Spelling.endOfName(first, 0);
    if (nameEnd == 0 || !first.startsWith("=", nameEnd)) {
      addFields(word, fields);
      return;
    }
    List<Word.Part> parts = new ArrayList<>(word.parts());
    parts.set(0, new Word.Literal(first.substring(nameEnd + 1), false));
    TracedText value = assignedValue(parts);
    fields.add(
        new TracedText(first.substring(0, nameEnd + 1) + value.value(), value.measurements()));
  }

  /** Adds the folder that a leading tilde names, and returns the rest. Every user has a home. */
  private String addHome(String text, boolean whole, String enders, Fields collector) {
    if (!text.startsWith("~")) {
      return text;
    }
    int end = Spelling.endOfName(text, 1);
    while (end > 1 && end < text.length() && enders.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    boolean ended = end == text.length() ? whole : enders.indexOf(text.charAt(end)) >= 0;
    String home = end == 1 ? state.variables.get("HOME", "~") : "/home/" + text.substring(1, end);
    if (!ended) {
      return text;
    }
    collector.add(home, !home.isEmpty());
    return text.substring(end);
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
      collector.add(interpreter.redirections.open(process), true);
    } else {
      interpreter.descend();
      try {
        TracedText expression = text(((Word.Arithmetic) part).expression());
        collector.addExpansion(Arithmetic.evaluate(expression, state), part.quoted());
      } finally {
        interpreter.ascend();
      }
    }
  }

  private TracedText substitute(Clause body) {
    ContentBuffer buffer = new ContentBuffer(state.budget());
    Descriptors descriptors = state.environment.descriptors.writing(1, buffer);
    long line = state.journal().here().line();
    int status = interpreter.substitution(body, descriptors);
    state.journal().moveTo(line);
    state.substitutionStatus = status;
    Content output = buffer.content();
    state.budget().requireVariable(output.bytes().length());
    state.budget().scan(output.bytes().length());
    String text = output.bytes().toLatin1().replace("\0", "");
    return new TracedText(Ascii.stripEnd(text, "\n"), output.measurements());
  }
}
