package org.safeshar.shell;

import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.model.FindingCode;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;
import org.safeshar.syntax.Word;

/** Turns the body of a here-document into the content that a command reads (XCU 2.7.4). */
record HereDocuments(ShellState state, Interpreter interpreter) {

  Content contentOf(Redirect.HereDocument document) {
    Bytes body =
        document.stripsTabs() ? withoutTabs(document.body(), document.expands()) : document.body();
    return document.expands()
        ? expand(body, document.line())
        : Content.computed(body, List.of(), true);
  }

  /** If lines are joined, one that continues another keeps its tabs. */
  private Bytes withoutTabs(Bytes body, boolean joinsLines) {
    BytesBuilder stripped = new BytesBuilder(state.budget());
    boolean lineStart = true;
    boolean escaped = false;
    for (Chunks chunks = body.chunks(); chunks.next(); ) {
      state.budget().step((chunks.end() - chunks.start()) / 2);
      for (int i = chunks.start(); i < chunks.end(); i++) {
        byte next = chunks.array()[i];
        if (!lineStart || next != '\t') {
          stripped.append(next);
          lineStart = next == '\n' && !escaped;
          escaped = joinsLines && !escaped && next == '\\';
        }
      }
    }
    return stripped.build();
  }

  private Content expand(Bytes body, long firstLine) {
    long special = nextSpecial(body, 0);
    if (special == body.length()) {
      return Content.computed(body, List.of(), true);
    }
    long commandLine = state.journal().here().line();
    Expansion expansion = new Expansion(body, firstLine);
    while (special < body.length()) {
      expansion.copyUpTo(special);
      expansion.passSpecial();
      special = nextSpecial(body, expansion.position);
    }
    expansion.copyUpTo(special);
    state.journal().moveTo(commandLine);
    return Content.computed(expansion.output.build(), expansion.measurements, true);
  }

  private long nextSpecial(Bytes body, long from) {
    for (Chunks chunks = body.slice(from).chunks(); chunks.next(); ) {
      byte[] array = chunks.array();
      for (int i = chunks.start(); i < chunks.end(); i++) {
        if (array[i] == '$' || array[i] == '`' || array[i] == '\\') {
          state.budget().step(10 + (i - chunks.start()) / 8);
          return from + chunks.offset() + i - chunks.start();
        }
      }
      state.budget().step((chunks.end() - chunks.start()) / 8);
    }
    return body.length();
  }

  /** One pass over one body. Only the expansions in it are given to the parser. */
  private final class Expansion {
    private final Bytes body;
    private final BytesBuilder output = new BytesBuilder(state.budget());
    private final StatementParser parser;
    private List<Measurement> measurements = List.of();
    private long position;
    private long line;

    Expansion(Bytes body, long firstLine) {
      this.body = body;
      this.line = firstLine;
      this.parser = new StatementParser(body, firstLine, state.budget(), state.environment.dialect);
    }

    void copyUpTo(long end) {
      Bytes plain = body.slice(position, end);
      output.append(plain);
      line += plain.count('\n');
      position = end;
    }

    void passSpecial() {
      int next = body.at(position + 1);
      if (body.at(position) != '\\') {
        passExpansion();
      } else if (next == '\n') {
        position += 2;
        line++;
      } else {
        position += next == '$' || next == '`' || next == '\\' ? 1 : 0;
        copyUpTo(position + 1);
      }
    }

    private void passExpansion() {
      interpreter.moveTo(line);
      long after = position + 1;
      while (body.at(after) == '\\' && body.at(after + 1) == '\n') {
        after += 2;
      }
      state.budget().step(after - position);
      int next = body.at(after);
      boolean starts =
          Ascii.isLetter(next)
              || Ascii.isDigit(next)
              || "_@*#?$!-{(".indexOf(next) >= 0
              || (next == '[' && state.isBash());
      if (body.at(position) == '$' && !starts) {
        copyUpTo(position + 1);
        return;
      }
      parser.moveTo(position, line);
      Word.Part part;
      try {
        part = parser.nextExpansion();
      } catch (SyntaxException e) {
        keep(position + 1, "it starts no valid expansion");
        return;
      }
      if (!state.isBash() && isMakeMacro(part)) {
        keep(parser.position(), "it names no built-in command");
      } else if (part instanceof Word.Parameter parameter
          && parameter.operation() == Word.Operation.MALFORMED) {
        keep(parser.position(), "it is no valid expansion");
      } else {
        addValue(part);
      }
    }

    private void addValue(Word.Part part) {
      long mark = state.scratch.mark();
      TracedText value = interpreter.expander.text(List.of(part));
      state.scratch.releaseTo(mark);
      output.append(value.value());
      measurements = Measurements.merge(measurements, value.measurements());
      position = parser.position();
      line = parser.line();
    }

    /** Shells older than {@code $(...)} left a makefile's {@code $(CC)} alone. */
    private boolean isMakeMacro(Word.Part part) {
      if (body.at(position) != '$' || !(part instanceof Word.Substitution substitution)) {
        return false;
      }
      return substitution.body() instanceof Clause.Simple command
          && command.words().size() == 1
          && command.redirects().isEmpty()
          && command.name() != null
          && !interpreter.search.knows(String.valueOf(command.name()))
          && (state.machine == null || Ascii.isUpper(body.at(position + 2)));
    }

    private void keep(long end, String why) {
      String text = body.slice(position, Math.min(end, position + 200)).toLatin1();
      String message = "kept " + Latin1.quote(text) + " in a here-document as written: " + why;
      state.journal().report(FindingCode.SUBSTITUTION_KEPT, message);
      copyUpTo(end);
    }
  }
}
