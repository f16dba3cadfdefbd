package org.safeshar.outline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.bytes.LineReader;
import org.safeshar.input.ShellLine;
import org.safeshar.model.FindingCode;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Extension;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;

/**
 * Reads a script's top-level statements up to its {@code exit}, or up to the next script. Where sh
 * would stop at a syntax error, this resumes at the next payload or check and says what that cost.
 */
final class ScriptReader {
  private static final int MOST_COMMENT_LINES = 4096;
  private static final int LONGEST_COMMENT = 512;
  private static final int STEPS_PER_COMMENT = 70;
  private static final String ODD_END = "ended a here-document at a delimiter that sh would miss";
  private static final String ORPHAN =
      "a here-document ends here, but the command that opens it is lost";

  private final Bytes text;
  private final Dialect dialect;
  private final Budget budget;
  private final Prose prose;
  private final StatementParser parser;
  private final Deque<Statement> ready = new ArrayDeque<>(2);
  private final StartSearch search;
  private final @Nullable Tiling tiling;
  private final Payloads payloads = new Payloads();
  private boolean payloadSeen;
  private boolean bannerSeen;
  private boolean commandSeen;
  private boolean runsOn;
  private boolean strayed;
  private boolean ended;
  private long weight;
  private @Nullable BashUse bashUse;

  ScriptReader(
      Bytes text, long firstLine, Dialect dialect, Budget budget, @Nullable Tiling tiling) {
    this.tiling = tiling;
    this.text = text;
    this.dialect = dialect;
    this.budget = budget;
    this.prose = new Prose(budget);
    this.parser = new StatementParser(text, firstLine, budget, dialect, prose);
    this.search = new StartSearch(text, budget);
  }

  long position() {
    return parser.position();
  }

  long line() {
    return parser.line();
  }

  boolean isArchive() {
    return payloadSeen || (bannerSeen && commandSeen);
  }

  @Nullable BashUse bashUse() {
    return bashUse;
  }

  boolean runsOn() {
    return runsOn;
  }

  /** Returns roughly the heap that keeping the last statement takes. */
  long weight() {
    return weight;
  }

  /** Returns the next statement, or null at the end of the script. */
  @Nullable Statement next() {
    weight = 100;
    return ready.isEmpty() ? read() : ready.remove();
  }

  private @Nullable Statement read() {
    mark(Stretch.Kind.COMMANDS, parser.position(), parser.line());
    Statement comments = ended ? null : comments();
    if (comments != null || ended) {
      return comments != null ? comments : ready.poll();
    }
    long start = parser.position();
    long line = parser.line();
    try {
      Clause clause = parser.next();
      if (clause == null) {
        return null;
      }
      weight = parser.weight() / 2;
      boolean payload = payloads.holdsPayload(clause);
      payloadSeen |= payload;
      // An archiver's script is sh whatever it holds, which spares most archives the search.
      if (dialect == Dialect.SH && bashUse == null && !bannerSeen) {
        bashUse = BashUse.in(clause, parser.extension(), line, payloads);
      }
      if (payload && tiling != null) {
        budget.carriesFile();
      }
      ended = Program.isExit(clause);
      strayed |= !payloadSeen && isProse(clause);
      for (StatementParser.Body body :
          payload ? parser.bodies() : List.<StatementParser.Body>of()) {
        mark(Stretch.Kind.PAYLOAD, body.start(), body.firstLine());
        mark(Stretch.Kind.COMMANDS, body.end(), body.nextLine());
      }
      commandSeen = commandSeen || (!isColon(clause) && Vocabulary.isMeantAsCommand(clause));
      if (prose.tookProse()) {
        ready.add(new Statement.Divergence(text.slice(start), parser.position() - start, line));
      }
      if (prose.tookOddEnd()) {
        ready.add(new Statement.Skipped(FindingCode.INPUT_REPAIRED, ODD_END, line));
      }
      if (clause instanceof Clause.Simple word
          && word.words().size() == 1
          && payloads.isDelimiter(String.valueOf(word.name()))) {
        ready.add(new Statement.Skipped(FindingCode.PAYLOAD_LOST, ORPHAN, line));
      }
      ready.add(new Statement.Run(clause, payload, line));
      return ready.remove();
    } catch (SyntaxException error) {
      return recover(error);
    }
  }

  private void mark(Stretch.Kind kind, long position, long line) {
    if (tiling != null) {
      tiling.mark(kind, position, line);
    }
  }

  private static boolean isColon(Clause clause) {
    return clause instanceof Clause.Simple simple && ":".equals(simple.name());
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
    if (first != '#' && first != '\n' && first != ' ' && first != '\t' && first != ':') {
      return null;
    }
    long firstLine = parser.line();
    List<String> comments = new ArrayList<>();
    boolean any = false;
    LineReader lines = LineReader.heads(text.slice(start), budget, LONGEST_COMMENT);
    while (lines.next()) {
      String line = lines.text();
      budget.step(STEPS_PER_COMMENT + line.length() / 2);
      ShellLine shell = ShellLine.of(line);
      ended =
          (strayed && shell.startsScript())
              || (payloadSeen
                  && shell.kind() == ShellLine.Kind.SHEBANG
                  && search.hasOperator(start + lines.offset()));
      bannerSeen |= !ended && shell.kind() == ShellLine.Kind.BANNER;
      if (ended && payloadSeen) {
        runsOn = true;
        ready.add(new Statement.Divergence(text.slice(start + lines.offset()), 0, parser.line()));
      }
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

  /** Returns the construct that makes a command valid in bash which is not in sh, or null. */
  private @Nullable Extension extensionAt(long start, long line, boolean looksLikeShell) {
    if (dialect == Dialect.BASH) {
      return null;
    }
    StatementParser bash = new StatementParser(text, line, budget, Dialect.BASH);
    bash.moveTo(start, line);
    try {
      Clause clause = bash.next();
      return clause != null && (looksLikeShell || isNoProse(clause)) ? bash.extension() : null;
    } catch (SyntaxException neitherInBash) {
      return null;
    }
  }

  // "time (in seconds)" and "function calls (see below)" are valid in bash.
  private static boolean isNoProse(Clause clause) {
    if (clause instanceof Clause.Simple simple) {
      return simple.words().isEmpty()
          || Vocabulary.isBashCommand(String.valueOf(simple.name()))
          || Vocabulary.isMeantAsCommand(simple)
          || (!simple.redirects().isEmpty()
              && Vocabulary.couldNameProgram(String.valueOf(simple.name())));
    }
    List<Clause> inner = Clauses.children(clause);
    boolean mayBeProse =
        clause instanceof Clause.Definition definition
            ? definition.body() instanceof Clause.Subshell
            : !(clause instanceof Clause.Select
                || clause instanceof Clause.Coprocess
                || clause instanceof Clause.ArithmeticFor);
    return !mayBeProse || inner.isEmpty() || isNoProse(inner.get(0));
  }

  private Statement recover(SyntaxException error) {
    long start = parser.position();
    long line = parser.line();
    prose.tookProse();
    prose.tookOddEnd();
    strayed |= !payloadSeen;
    BrokenLine broken = BrokenLine.at(text, start, line, budget);
    payloadSeen |= broken.losesPayload();
    StartSearch.Start resume = search.resume(broken.nextPosition(), broken.nextLine(), payloads);
    ended = resume == null || resume.banner();
    if (resume == null) {
      parser.moveTo(broken.nextPosition(), broken.nextLine());
    } else {
      parser.moveTo(resume.position(), resume.line());
    }
    Bytes skipped = text.slice(start, resume == null ? text.length() : parser.position());
    SkippedLines lost = SkippedLines.of(skipped, payloads, budget);
    boolean between = commandSeen && (!ended || (resume == null && lost.commandFollows()));
    mark(
        broken.looksLikeShell() || between ? Stretch.Kind.BROKEN : Stretch.Kind.PROSE, start, line);
    Extension extension = extensionAt(start, line, broken.looksLikeShell());
    if (extension != null) {
      commandSeen = true;
      payloadSeen = payloadSeen || opensPayload(skipped);
      bashUse = bashUse == null ? new BashUse(extension.label(), error.line()) : bashUse;
      return new Statement.Skipped(FindingCode.UNSUPPORTED, extension.refusal(), error.line());
    }
    if (broken.losesPayload()) {
      String message = error.getMessage() + "; the here-document on this line is lost";
      return new Statement.Skipped(FindingCode.PAYLOAD_LOST, message, line);
    }
    if (broken.looksLikeShell() && error.atEnd()) {
      payloadSeen = payloadSeen || (resume == null && opensPayload(skipped));
      String message =
          "the script stops inside the command that starts here (" + error.getMessage() + ")";
      return new Statement.Skipped(FindingCode.TRUNCATED, message, line);
    }
    if (lost.delimiterAt() >= 0) {
      return new Statement.Skipped(FindingCode.PAYLOAD_LOST, ORPHAN, line + lost.delimiterAt());
    }
    String next = ended ? "no payload follows" : "resumed at line " + parser.line();
    if (broken.looksLikeShell()) {
      return new Statement.Skipped(
          FindingCode.SYNTAX_SKIPPED, error.getMessage() + "; " + next, error.line());
    }
    String message = "skipped text that is not shell: " + Latin1.quote(broken.text());
    // Old archives have ":" where others have "#".
    return between && !(broken.text().startsWith(":") && parser.line() == line + 1)
        ? new Statement.Skipped(FindingCode.SYNTAX_SKIPPED, message + "; " + next, line)
        : new Statement.Skipped(FindingCode.PROSE_SKIPPED, message, line);
  }
}
