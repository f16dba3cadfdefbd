package org.safeshar.installer;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.outline.Program;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;

/**
 * Reads a script up to the data behind it, and has each command traced. A line that isn't POSIX
 * shell is passed over, so that what it encloses is still read.
 */
final class ScriptSurvey {
  private static final long MOST_STEPS = 15_000_000;
  private static final int LONGEST_LINE = 200;

  final Conduct conduct = new Conduct();

  /** The packed data in comments, which is behind the script in all but its place. */
  final List<EncodedText> commented = new ArrayList<>();

  private final Bytes text;
  private final Budget budget;
  private long position;
  private long line;
  private boolean exited;
  private boolean skipped;
  private boolean openHereDocument;

  /** Reads text that holds no binary data. */
  ScriptSurvey(Bytes text, long firstLine, Budget budget) {
    this.text = text;
    this.budget = budget;
    this.line = firstLine;
    Tracer tracer = new Tracer(conduct, text, budget);
    boolean finished = budget.attempt(MOST_STEPS + text.length() / 4, () -> readCommands(tracer));
    skipped |= !finished;
    budget.attempt(MOST_STEPS / 4, tracer::finish);
    LineReader lines = LineReader.heads(text.slice(position), budget, LONGEST_LINE);
    for (long from = position; position < text.length() && !isAtData(); ) {
      conduct.holdsOpaque |=
          (conduct.filter != null || conduct.decryptor != null)
              && EncodedText.isOpaque(text.slice(position), budget);
      while (from + lines.nextOffset() <= position && lines.next()) {
        budget.step(1);
      }
      position = from + lines.nextOffset();
      line++;
    }
  }

  /** Returns where encoded data starts behind the script, or else the end of the text. */
  long end() {
    return position;
  }

  long endLine() {
    return line;
  }

  /** Returns whether some lines were not traced, being no POSIX shell or too much work. */
  boolean skippedLines() {
    return skipped;
  }

  /** Returns whether the text ends inside a here-document. */
  boolean endsInHereDocument() {
    return openHereDocument;
  }

  private void readCommands(Tracer tracer) {
    StatementParser parser = new StatementParser(text, line, budget);
    while (position < text.length() && !exited && !isAtData()) {
      long first = position;
      while (text.at(first) == ' ' || text.at(first) == '\t') {
        budget.step(1);
        first++;
      }
      if (text.at(first) == '#' || text.at(first) == '\n' || !readCommand(parser, tracer)) {
        long lineFeed = text.indexOf('\n', position);
        budget.scan(lineFeed < 0 ? text.length() - position : lineFeed - position);
        position = lineFeed < 0 ? text.length() : lineFeed + 1;
        line++;
      }
    }
  }

  private boolean readCommand(StatementParser parser, Tracer tracer) {
    parser.moveTo(position, line);
    Clause clause;
    try {
      clause = parser.next();
    } catch (SyntaxException e) {
      skipped = true;
      return false;
    }
    if (clause == null) {
      return false;
    }
    boolean open = false;
    for (Clause inner : Clauses.all(clause)) {
      for (Redirect redirect : Clauses.redirects(inner)) {
        open |= redirect instanceof Redirect.HereDocument document && !document.terminated();
      }
    }
    // A here-document without an end must not swallow the data that the script has read by now.
    if (open && conduct.readsItself) {
      skipped = true;
      return false;
    }
    openHereDocument |= open;
    position = parser.position();
    line = parser.line();
    // After a line was passed over, an exit may be inside what that line opened.
    exited = !skipped && Program.isExit(clause);
    tracer.follow(clause);
    return true;
  }

  /** Encoded lines are data only to a script that reads its own file. It may do so further down. */
  private boolean isAtData() {
    budget.step(20);
    EncodedText encoded = EncodedText.starting(text.slice(position), line, budget);
    if (encoded != null && text.at(position) == '#') {
      commented.add(encoded);
      position += encoded.text().length();
      line += encoded.text().count('\n');
      return position == text.length() || isAtData();
    }
    return encoded != null;
  }
}
