package org.safeshar.outline;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.bytes.LineReader;
import org.safeshar.model.FindingCode;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;

/**
 * Reads a script's top-level statements up to its {@code exit}, or up to the next script. Where sh
 * would stop at a syntax error, this resumes at the next payload or check and says what that cost.
 */
final class ScriptReader {
  private static final int MOST_COMMENT_LINES = 4096;
  private static final int LONGEST_COMMENT = 512;
  private static final int STEPS_PER_COMMENT = 30;

  private final Bytes text;
  private final Budget budget;
  private final StatementParser parser;
  private final StartSearch search;
  private final @Nullable Tiling tiling;
  private final Payloads payloads = new Payloads();
  private boolean payloadSeen;
  private boolean strayed;
  private boolean ended;
  private long weight;

  ScriptReader(Bytes text, long firstLine, Budget budget, @Nullable Tiling tiling) {
    this.tiling = tiling;
    this.text = text;
    this.budget = budget;
    this.parser = new StatementParser(text, firstLine, budget, new Prose(budget));
    this.search = new StartSearch(text, budget);
  }

  long position() {
    return parser.position();
  }

  long line() {
    return parser.line();
  }

  boolean payloadSeen() {
    return payloadSeen;
  }

  /** Returns roughly the heap that keeping the last statement takes. */
  long weight() {
    return weight;
  }

  /** Returns the next statement, or null at the end of the script. */
  @Nullable Statement next() {
    weight = 100;
    mark(Stretch.Kind.COMMANDS, parser.position(), parser.line());
    Statement comments = ended ? null : comments();
    if (comments != null || ended) {
      return comments;
    }
    long line = parser.line();
    try {
      Clause clause = parser.next();
      if (clause == null) {
        return null;
      }
      weight = parser.weight() / 2;
      boolean payload = payloads.holdsPayload(clause);
      payloadSeen |= payload;
      ended = Program.isExit(clause);
      strayed |= !payloadSeen && isProse(clause);
      for (StatementParser.Body body :
          payload ? parser.bodies() : List.<StatementParser.Body>of()) {
        mark(Stretch.Kind.PAYLOAD, body.start(), body.firstLine());
        mark(Stretch.Kind.COMMANDS, body.end(), body.nextLine());
      }
      return new Statement.Run(clause, payload, line);
    } catch (SyntaxException error) {
      return recover(error);
    }
  }

  private void mark(Stretch.Kind kind, long position, long line) {
    if (tiling != null) {
      tiling.mark(kind, position, line);
    }
  }

  private static boolean isProse(Clause clause) {
    return clause instanceof Clause.Simple simple
        && simple.name() != null
        && !Vocabulary.isArchiveCommand(String.valueOf(simple.name()))
        && (Vocabulary.readsAsSentence(simple)
            || !Vocabulary.couldNameProgram(String.valueOf(simple.name())));
  }

  /** Passes blank lines and comments, and ends the script where another announces itself. */
  private @Nullable Statement comments() {
    long start = parser.position();
    int first = text.at(start);
    if (first != '#'
        && first != '\n'
        && first != ' '
        && first != '\t'
        && !(first == ':' && strayed)) {
      return null;
    }
    long firstLine = parser.line();
    List<String> comments = new ArrayList<>();
    boolean any = false;
    LineReader lines = LineReader.heads(text.slice(start), budget, LONGEST_COMMENT);
    while (lines.next()) {
      String line = lines.text();
      budget.step(STEPS_PER_COMMENT + line.length() / 2);
      ended =
          (strayed && StartSearch.isBanner(lines))
              || (payloadSeen && StartSearch.isInterpreterLine(line));
      int indent = 0;
      while (lines.at(indent) == ' ' || lines.at(indent) == '\t') {
        indent++;
      }
      boolean comment = lines.at(indent) == '#';
      boolean blank = indent == lines.length() && indent < LONGEST_COMMENT;
      if (ended || !(comment || blank)) {
        break;
      }
      any |= comment;
      comments.add(comment ? line.substring(indent + 1) : "");
      weight += 50 + line.length();
      parser.moveTo(start + lines.nextOffset(), parser.line() + 1);
      if (comments.size() == MOST_COMMENT_LINES) {
        return new Statement.Comments(comments, firstLine);
      }
    }
    return any ? new Statement.Comments(comments, firstLine) : null;
  }

  /** Whether text that is cut off, and so can't be parsed, had begun to write a here-document. */
  private boolean opensPayload(Bytes rest) {
    for (LineReader lines = LineReader.heads(rest, budget, LONGEST_COMMENT); lines.next(); ) {
      budget.step(STEPS_PER_COMMENT + lines.length() / 8);
      String line = lines.text().strip();
      if (line.contains("<<")
          && (line.startsWith("cat ") || line.startsWith("sed ") || line.startsWith("uudecode "))
          && (line.contains("uudecode") || (line.contains(">") && !line.contains(">&")))) {
        return true;
      }
    }
    return false;
  }

  private Statement recover(SyntaxException error) {
    long start = parser.position();
    long line = parser.line();
    strayed |= !payloadSeen;
    BrokenLine broken = BrokenLine.at(text, start, line, budget);
    mark(broken.looksLikeShell() ? Stretch.Kind.BROKEN : Stretch.Kind.PROSE, start, line);
    payloadSeen |= broken.losesPayload();
    StartSearch.Start resume = search.resume(broken.nextPosition(), broken.nextLine());
    ended = resume == null || resume.banner();
    if (resume == null) {
      parser.moveTo(broken.nextPosition(), broken.nextLine());
    } else {
      parser.moveTo(resume.position(), resume.line());
    }
    if (broken.losesPayload()) {
      String message = error.getMessage() + "; the here-document on this line is lost";
      return new Statement.Skipped(FindingCode.PAYLOAD_LOST, message, line);
    }
    if (!broken.looksLikeShell()) {
      String message = "skipped text that is not shell: " + Latin1.quote(broken.text());
      return new Statement.Skipped(FindingCode.PROSE_SKIPPED, message, line);
    }
    if (error.atEnd()) {
      payloadSeen = payloadSeen || (resume == null && opensPayload(text.slice(start)));
      String message =
          "the script stops inside the command that starts here (" + error.getMessage() + ")";
      return new Statement.Skipped(FindingCode.TRUNCATED, message, line);
    }
    String next = ended ? "no payload follows" : "resumed at line " + parser.line();
    return new Statement.Skipped(
        FindingCode.SYNTAX_SKIPPED, error.getMessage() + "; " + next, error.line());
  }
}
