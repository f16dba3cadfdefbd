package org.safeshar.outline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.input.ShellLine;
import org.safeshar.model.FindingCode;
import org.safeshar.syntax.Clause;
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

  private final Bytes text;
  private final Dialect dialect;
  private final Budget budget;
  private final LenientReading leniency;
  private final StatementParser parser;
  private final Deque<Statement> ready = new ArrayDeque<>(2);
  private final StartSearch search;
  private final @Nullable Tiling tiling;
  private final PayloadSigns payloads = new PayloadSigns();
  private boolean payloadSeen;
  private boolean bannerSeen;
  private boolean commandSeen;
  private boolean runsOn;
  // Whether prose came before any payload, so that a later banner is the real start.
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
    this.leniency = new LenientReading(budget);
    this.parser = new StatementParser(text, firstLine, budget, dialect, leniency);
    this.search = new StartSearch(text, budget);
  }

  long position() {
    return parser.position();
  }

  long line() {
    return parser.line();
  }

  boolean isArchive() {
    return payloadSeen
        || (bannerSeen && commandSeen)
        || (dialect != Dialect.SH && payloads.laysOutFiles());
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
      // Only old archives have English among their commands.
      leniency.expectEnglish(dialect == Dialect.SH || bannerSeen);
      Clause clause = parser.next();
      return clause == null ? null : command(clause, start, line);
    } catch (SyntaxException error) {
      return recover(error);
    }
  }

  private Statement command(Clause clause, long start, long line) {
    weight = parser.weight() / 2;
    boolean payload = payloads.holdsPayload(clause);
    if (payload) {
      notePayload(start);
    }
    // An archiver's script is sh whatever it holds, which spares most archives the search.
    if (dialect == Dialect.SH && bashUse == null && !bannerSeen) {
      bashUse = BashUse.in(clause, parser.extension(), line, payloads);
    }
    ended = Program.isExit(clause);
    strayed |= !payloadSeen && isProse(clause);
    commandSeen = commandSeen || (!isColon(clause) && Vocabulary.isMeantAsCommand(clause));
    queueOddities(clause, start, line);
    ready.add(new Statement.Run(clause, payload, line));
    return ready.remove();
  }

  private void notePayload(long start) {
    payloadSeen = true;
    if (tiling != null) {
      budget.carriesFile(namingOfPayload(start));
    }
    for (StatementParser.Body body : parser.bodies()) {
      mark(Stretch.Kind.PAYLOAD, body.start(), body.firstLine());
      mark(Stretch.Kind.COMMANDS, body.end(), body.nextLine());
    }
  }

  /**
   * Says, ahead of a command, where sh would read it otherwise, or that it is a stray delimiter.
   */
  private void queueOddities(Clause clause, long start, long line) {
    if (leniency.tookProse()) {
      ready.add(new Statement.Divergence(text.slice(start), parser.position() - start, line));
    }
    if (leniency.tookOddEnd()) {
      ready.add(new Statement.Skipped(FindingCode.INPUT_REPAIRED, ODD_END, line));
    }
    if (clause instanceof Clause.Simple word
        && word.words().size() == 1
        && payloads.isDelimiter(String.valueOf(word.name()))) {
      ready.add(new Statement.Skipped(FindingCode.PAYLOAD_LOST, Recovery.LOST_OPENER, line));
    }
  }

  private Statement recover(SyntaxException error) {
    leniency.forget();
    BrokenLine broken = BrokenLine.at(text, parser.position(), parser.line(), dialect, budget);
    Recovery recovery = new Recovery(text, error, broken, search, payloads, budget);
    boolean betweenCommands = commandSeen && recovery.hasCommandsBelow();
    Statement.Skipped skipped = recovery.statement(betweenCommands);
    boolean damage =
        (broken.looksLikeShell() || betweenCommands) && skipped.code() != FindingCode.PROSE_SKIPPED;
    mark(damage ? Stretch.Kind.BROKEN : Stretch.Kind.PROSE, broken.start(), broken.line());
    noteBash(broken.extension(), error.line());
    resume(recovery);
    return skipped;
  }

  private void noteBash(@Nullable Extension extension, long line) {
    if (extension != null) {
      commandSeen = true;
      bashUse = bashUse == null ? new BashUse(extension.label(), line) : bashUse;
    }
  }

  private void resume(Recovery recovery) {
    strayed |= !payloadSeen;
    payloadSeen |= recovery.showsPayload();
    ended = recovery.endsScript();
    parser.moveTo(recovery.position(), recovery.line());
  }

  /** Returns the commands before a payload, and the start of one that has the name in a header. */
  private Bytes namingOfPayload(long start) {
    long end = parser.bodies().isEmpty() ? parser.position() : parser.bodies().get(0).start();
    long header = text.startsWith("begin", end) ? text.indexOf('\n', end) : -1;
    return text.slice(start, Math.max(end, header));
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
      takeHeading(ShellLine.of(line), start + lines.offset());
      int indent = Ascii.skip(line, 0, " \t");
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

  /** Notes this script's banner, or ends it at the first line of the next. */
  private void takeHeading(ShellLine line, long position) {
    ended =
        (strayed && line.startsScript())
            || (payloadSeen
                && line.kind() == ShellLine.Kind.SHEBANG
                && search.hasOperator(position));
    bannerSeen |= !ended && line.kind() == ShellLine.Kind.BANNER;
    if (ended && payloadSeen) {
      runsOn = true;
      ready.add(new Statement.Divergence(text.slice(position), 0, parser.line()));
    }
  }
}
