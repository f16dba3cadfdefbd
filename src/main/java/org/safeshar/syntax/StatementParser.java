package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.syntax.generated.ShellLexer;
import org.safeshar.syntax.generated.ShellParser;

/** Parses text one complete command at a time. ANTLR stays behind this class. */
public final class StatementParser {
  private static final int STEPS_PER_PARSER = 300;
  private static final int STEPS_PER_ERROR = 6000;
  private static final int STEPS_PER_START = 100;

  /** Where the body of a here-document stands, with its closing delimiter. */
  public record Body(long start, long end, long firstLine, long nextLine) {}

  private final Bytes text;
  private final Budget budget;
  private final int depth;
  private final Tokenizer tokenizer;
  private final BoundedParser parser;
  private long position;
  private long line;
  private long weight;

  /** Starts at the beginning of a text in sh, whose first line has this number. */
  public StatementParser(Bytes text, long firstLine, Budget budget) {
    this(text, firstLine, budget, Dialect.SH, null, 0);
  }

  /** Starts at the beginning of a text in a dialect. */
  public StatementParser(Bytes text, long firstLine, Budget budget, Dialect dialect) {
    this(text, firstLine, budget, dialect, null, 0);
  }

  /** Starts a parser that reads prose as the leniency says. */
  public StatementParser(
      Bytes text, long firstLine, Budget budget, Dialect dialect, Leniency leniency) {
    this(text, firstLine, budget, dialect, leniency, 0);
  }

  StatementParser(
      Bytes text,
      long firstLine,
      Budget budget,
      Dialect dialect,
      @Nullable Leniency leniency,
      int depth) {
    budget.step(STEPS_PER_PARSER);
    this.text = text;
    this.budget = budget;
    this.depth = depth;
    this.line = firstLine;
    this.tokenizer = Tokenizer.of(text, budget, dialect, leniency);
    this.parser = new BoundedParser(new LazyTokens(tokenizer), budget);
  }

  /** Continues from another place. */
  public void moveTo(long newPosition, long newLine) {
    position = newPosition;
    line = newLine;
  }

  /** Returns the position after what has been parsed. */
  public long position() {
    return position;
  }

  /** Returns the line at that position. */
  public long line() {
    return line;
  }

  /** Returns the bodies of the here-documents in the last result, in order. */
  public List<Body> bodies() {
    return tokenizer.bodies();
  }

  /**
   * Returns the first construct of bash's in the last result. In sh, it is one that sh has taken
   * for something else.
   */
  public @Nullable Extension extension() {
    return tokenizer.extension();
  }

  /** Returns roughly the heap that keeping the last result takes. */
  public long weight() {
    return weight;
  }

  /**
   * Returns the next complete command, or null at the end.
   *
   * @throws SyntaxException if it is not valid, which leaves the position at its start
   */
  public @Nullable Clause next() {
    while (position < text.length()) {
      begin(ShellLexer.DEFAULT_MODE);
      try {
        ShellParser.LineContext commands = parser.statement().line();
        Clause clause = commands == null ? null : builder().list(commands);
        finish();
        if (clause != null) {
          return clause;
        }
      } catch (SyntaxException e) {
        budget.step(STEPS_PER_ERROR);
        throw e;
      } finally {
        tokenizer.releaseTokens();
      }
    }
    return null;
  }

  /**
   * Returns the expansion that starts with the {@code $} or backquote at the current position, read
   * as in a here-document.
   *
   * @throws SyntaxException if it is not valid
   */
  public Word.Part nextExpansion() {
    begin(ShellLexer.QUOTED);
    try {
      List<Word.Part> parts = new ArrayList<>(1);
      builder().words().addPart(parser.part(), WordBuilder.Quoting.HERE_DOCUMENT, parts);
      finish();
      return parts.get(0);
    } catch (SyntaxException e) {
      budget.step(STEPS_PER_ERROR);
      throw e;
    } finally {
      tokenizer.releaseTokens();
    }
  }

  private AstBuilder builder() {
    return new AstBuilder(budget, depth, tokenizer);
  }

  private void begin(int mode) {
    budget.step(STEPS_PER_START);
    tokenizer.restart(position, line, mode);
    parser.restart(new LazyTokens(tokenizer), depth);
  }

  private void finish() {
    position = tokenizer.position();
    line = tokenizer.sourceLine();
    weight = tokenizer.held();
  }
}
