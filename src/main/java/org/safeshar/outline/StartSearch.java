package org.safeshar.outline;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.LineReader;
import org.safeshar.input.ShellLine;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Extension;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;

/**
 * Finds where shell begins in text that is partly prose: at a banner, or else at the earliest line
 * from which only plausible commands lead to a payload.
 */
final class StartSearch {
  private static final int LONGEST_LINE = 4096;
  private static final int MOST_IDLE_PASSES = 32;

  /**
   * Where a script starts.
   *
   * @param position the offset in the text
   * @param line the line's number
   * @param banner whether the line announces a script
   */
  record Start(long position, long line, boolean banner) {}

  private final Bytes text;
  private final Budget budget;
  private @Nullable StatementParser parser;
  private final Map<Dialect, StatementParser> parsers = new HashMap<>();
  private int idlePasses;
  private long operatorAhead = -1;

  StartSearch(Bytes text, Budget budget) {
    this.text = text;
    this.budget = budget;
  }

  /** Returns the first start at or after the beginning of a line, or null. */
  @Nullable Start next(long from, long firstLine) {
    long operator = findOperator(from);
    Start banner = bannerBefore(operator, from, firstLine);
    Start start =
        banner != null || operator < 0 ? banner : firstRun(from, firstLine, operator, null);
    return start != null || operator < 0 ? start : bannerBefore(-1, from, firstLine);
  }

  /** Returns where a script can go on after an error: at its next payload, check or call. */
  @Nullable Start resume(long from, long firstLine, Payloads known) {
    return firstRun(from, firstLine, text.length(), known);
  }

  /**
   * The usual case, in which the prose above the script is never parsed. Without an operator, only
   * a text that calls itself an archive is one.
   */
  private @Nullable Start bannerBefore(long operator, long from, long firstLine) {
    long limit = operator < 0 ? text.length() : operator;
    long line = firstLine;
    Start comments = null;
    for (LineReader lines = LineReader.heads(text.slice(from, limit), budget, LONGEST_LINE);
        lines.next();
        line++) {
      Start here = new Start(from + lines.offset(), line, true);
      ShellLine.Kind kind = ShellLine.of(lines.text()).kind();
      if (kind == ShellLine.Kind.BANNER || (operator >= 0 && kind == ShellLine.Kind.SHEBANG)) {
        return comments == null ? here : comments;
      }
      comments = lines.at(0) != '#' ? null : comments == null ? here : comments;
    }
    return null;
  }

  private @Nullable Start firstRun(
      long from, long firstLine, long firstOperator, @Nullable Payloads ofScript) {
    boolean inScript = ofScript != null;
    long line = firstLine;
    Start run = null;
    Payloads payloads = ofScript == null ? new Payloads() : ofScript;
    LineReader lines = LineReader.heads(text.slice(from), budget, LONGEST_LINE);
    long base = from;
    long nextOperator = firstOperator;
    while (lines.next()) {
      long position = base + lines.offset();
      if (position > nextOperator
          && !(run != null && payloads.keepsHereDocument())
          && (nextOperator = findOperator(position)) < 0) {
        return null;
      }
      if (ShellLine.of(lines.text()).startsScript()) {
        return new Start(position, line, true);
      }
      String first = firstWord(lines);
      if (first.isEmpty() || first.startsWith("#")) {
        run = run == null ? new Start(position, line, false) : run;
        line++;
        continue;
      }
      boolean tried =
          mayStartCommand(first, lines, payloads) && isWorthAPass(first, lines, payloads);
      Clause clause = tried ? parse(position, line) : null;
      if (clause == null || !isPlausible(clause, payloads, inScript || lines.at(0) > ' ')) {
        idlePasses += tried && lines.text().contains("<<") ? 1 : 0;
        run = null;
        line++;
        continue;
      }
      run = run == null ? new Start(position, line, false) : run;
      if (payloads.holdsPayload(clause) || (inScript && mustNotBeSkipped(clause, payloads))) {
        return run;
      }
      run = Program.isExit(clause) ? null : run;
      base = parser().position();
      line = parser().line();
      lines = LineReader.heads(text.slice(base), budget, LONGEST_LINE);
    }
    return null;
  }

  /** Without these, a payload or a check could pass to another name. */
  private static boolean mustNotBeSkipped(Clause clause, Payloads payloads) {
    for (Clause inner : Clauses.all(clause)) {
      if (inner instanceof Clause.Simple simple && payloads.steers(simple)) {
        return true;
      }
    }
    return false;
  }

  /** No payload can follow the last {@code <<}, which spares most prose from being parsed. */
  private long findOperator(long from) {
    Bytes rest = text.slice(from);
    for (Chunks chunks = rest.chunks(); chunks.next(); ) {
      int at = chunks.start();
      while ((at = ByteSearch.indexOf(chunks.array(), at, chunks.end(), (byte) '<')) >= 0) {
        long found = chunks.offset() + at++ - chunks.start();
        budget.step(1);
        if (rest.at(found + 1) == '<') {
          return from + found;
        }
      }
      budget.scan(chunks.end() - (long) chunks.start());
    }
    return -1;
  }

  /** Returns whether a here-document could start at or after a position. */
  boolean hasOperator(long from) {
    if (from > operatorAhead) {
      long found = findOperator(from);
      operatorAhead = found < 0 ? Long.MAX_VALUE : found;
    }
    return operatorAhead != Long.MAX_VALUE;
  }

  private static String firstWord(LineReader line) {
    int start = 0;
    while (line.at(start) == ' ' || line.at(start) == '\t') {
      start++;
    }
    int end = start;
    while (!Spelling.endsWord(line.at(end))) {
      end++;
    }
    end = end == start && line.at(start) >= 0 ? end + 1 : end;
    return new String(line.array(), line.start() + start, end - start, StandardCharsets.ISO_8859_1);
  }

  /** A quick test, so that the parser is not tried on every line of prose. */
  private static boolean mayStartCommand(String first, LineReader line, Payloads payloads) {
    int nameEnd = Spelling.endOfName(first, 0);
    return switch (first) {
      case "if", "for", "while", "until", "case", "{", "(", "[[" -> true;
      // With a blank after it, ">" quotes a reply and "<" marks a line of a diff.
      case "<", ">" -> line.at(1) > ' ' && line.text().contains("<<");
      default -> {
        String bare = withoutQuoting(first);
        yield Vocabulary.isKnownCommand(bare)
            || Vocabulary.isBashCommand(first)
            || payloads.isFunction(first)
            || (first.contains("$") && payloads.isVariable(bare))
            || (first.startsWith("$") && line.text().contains("<<"))
            || (nameEnd > 0
                && (first.startsWith("=", nameEnd) || first.startsWith("+=", nameEnd))
                && !ShellLine.resemblesUuencode(line.text()))
            || (nameEnd == first.length()
                && line.text().contains("()")
                && !ShellLine.resemblesUuencode(line.text()));
      }
    };
  }

  /** Returns the name in a word such as {@code \cat} or <code>"${CAT}"</code>. */
  private static String withoutQuoting(String word) {
    if ("\\\"$".indexOf(word.charAt(0)) < 0) {
      return word;
    }
    String name = word.replace("\\", "");
    // A quoted word without a variable is more often a quotation.
    return name.contains("$")
        ? name.replace("\"", "").replace("${", "").replace("}", "").replace("$", "")
        : name;
  }

  /**
   * A {@code <<} that opens no here-document costs a pass over the rest of the text. After many,
   * only a line that names a usual writer is given one.
   */
  private boolean isWorthAPass(String first, LineReader line, Payloads payloads) {
    if (idlePasses < MOST_IDLE_PASSES || payloads.isFunction(first)) {
      return true;
    }
    String text = line.text();
    return !text.contains("<<")
        || text.contains("cat")
        || text.contains("sed")
        || text.contains("uudecode");
  }

  private StatementParser parser() {
    return Objects.requireNonNull(parser);
  }

  /** Parses a command in sh, or failing that in bash: the script's dialect is not known yet. */
  private @Nullable Clause parse(long position, long line) {
    for (Dialect dialect : Dialect.values()) {
      parser = parsers.get(dialect);
      if (parser == null) {
        parser = new StatementParser(text, 0, budget, dialect, new Prose(budget));
        parsers.put(dialect, parser);
      }
      parser.moveTo(position, line);
      try {
        Clause clause = parser.next();
        if (dialect == Dialect.BASH
            || !(clause instanceof Clause.Simple simple && "function".equals(simple.name()))) {
          return clause;
        }
      } catch (SyntaxException notInThisDialect) {
        if (notInThisDialect.atEnd()) {
          return null;
        }
      }
    }
    return null;
  }

  /**
   * Whether a command that parses is one that a script would hold. Indented text earns less trust.
   */
  private static boolean isPlausible(Clause clause, Payloads payloads, boolean trusted) {
    for (Clause inner : Clauses.all(clause)) {
      // Indented lines around a "!" are a context diff.
      if (!trusted && inner instanceof Clause.Not) {
        return false;
      }
      for (Redirect redirect : Clauses.redirects(inner)) {
        if (redirect instanceof Redirect.HereDocument document && !document.terminated()) {
          return trusted && inner instanceof Clause.Simple simple && isUsualWriter(simple);
        }
      }
    }
    // A test whose answer nothing uses is an editor's note in brackets.
    if (clause instanceof Clause.Simple simple && "[".equals(simple.name())) {
      return false;
    }
    Clause first = clause;
    while (!(first instanceof Clause.Simple) && !(first instanceof Clause.Definition)) {
      List<Clause> children = Clauses.children(first);
      if (children.isEmpty()) {
        return true;
      }
      first = children.get(0);
    }
    return !(first instanceof Clause.Simple simple) || isCommand(simple, payloads);
  }

  private static boolean isCommand(Clause.Simple command, Payloads payloads) {
    String name = command.name();
    return name == null
        || command.misread() == Extension.ASSIGNMENT
        || payloads.isFunction(name)
        || ((Vocabulary.isKnownCommand(name) || Vocabulary.isBashCommand(name) || name.equals("[["))
            && !Vocabulary.readsAsSentence(command));
  }

  private static boolean isUsualWriter(Clause.Simple command) {
    String name = Vocabulary.withoutSystemFolder(String.valueOf(command.name()));
    return name.equals("cat") || name.equals("sed") || name.equals("uudecode");
  }
}
