package org.safeshar.outline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.syntax.Leniency;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;

/** Reads as it was meant what sh would misread: English, and the odd ends of here-documents. */
final class LenientReading implements Leniency {
  private static final List<String> CONTRACTIONS = List.of("s", "t", "d", "m", "re", "ve", "ll");

  private final Budget budget;
  private boolean readsEnglish = true;
  private boolean usedOnProse;
  private boolean usedOnEnding;
  private boolean expectsOddEndings;

  LenientReading(Budget budget) {
    this.budget = budget;
  }

  /** Says whether quotes and colons may be English from here on. */
  void expectEnglish(boolean expected) {
    readsEnglish = expected;
  }

  /** Returns whether prose was read otherwise than by sh, since this was last asked. */
  boolean tookProse() {
    boolean used = usedOnProse;
    usedOnProse = false;
    return used;
  }

  /** Returns whether a here-document was given an odd end, since this was last asked. */
  boolean tookOddEnd() {
    boolean used = usedOnEnding;
    usedOnEnding = false;
    return used;
  }

  /** Forgets both, for a command that did not parse. */
  void forget() {
    usedOnProse = false;
    usedOnEnding = false;
  }

  // An odd end is normally looked for only after the delimiter proves missing, which takes a pass
  // over the whole text. Once an archive has had one, it is looked for first.
  @Override
  public @Nullable OddEnd oddEnd(Bytes body, String delimiter, String word, boolean unclosed) {
    OddEnd end =
        unclosed == expectsOddEndings ? null : OddEndings.find(body, delimiter, word, budget);
    usedOnEnding |= end != null;
    expectsOddEndings |= end != null;
    return end;
  }

  /**
   * Whether the {@code :} here starts an old-style comment that leaves a quote open or holds a
   * parenthesis. A quote that opens the first word is a deliberate comment of several lines.
   */
  @Override
  public long endOfColonComment(Leniency.Source text, long colon, boolean nested) {
    long end = readsEnglish ? endOfComment(text, colon, nested) : -1;
    usedOnProse |= end >= 0;
    return end;
  }

  private long endOfComment(Leniency.Source text, long colon, boolean nested) {
    if (!Ascii.isBlank(text.at(colon + 1))) {
      return -1;
    }
    long end = endOfLine(text, colon);
    boolean words = false;
    boolean separated = false;
    QuoteScan scan = new QuoteScan(text, colon + 1, end, "'\"`");
    for (long at = scan.next(); at >= 0; at = scan.next()) {
      int c = text.at(at);
      if (c == '$' || (!words && "#;&|<>".indexOf(c) >= 0) || (nested && c == ')')) {
        return -1;
      } else if (c == '(' || c == ')') {
        return followsOperator(text, at) || (separated && parses(text, colon, end)) ? -1 : end;
      }
      words |= Ascii.isLetter(c);
      separated |= c == ';' || c == '&' || c == '|';
    }
    return scan.openQuote() != 0 && words ? end : -1;
  }

  /** Whether a line is valid shell, or the start of some. */
  private boolean parses(Leniency.Source text, long start, long end) {
    StringBuilder line = new StringBuilder();
    budget.requireVariable(end - start);
    for (long at = start; at < end; at++) {
      line.append((char) text.at(at));
    }
    try {
      new StatementParser(Bytes.ofLatin1(line + "\n"), 0, budget).next();
      return true;
    } catch (SyntaxException error) {
      return error.atEnd();
    }
  }

  private static boolean followsOperator(Leniency.Source text, long position) {
    long before = position - 1;
    while (text.at(before) == ' ') {
      before--;
    }
    return ";&|".indexOf(text.at(before)) >= 0;
  }

  /**
   * Whether the quote here is the apostrophe of a word such as "don't": it starts a contraction's
   * ending, and as a quote it would leave its line open.
   */
  @Override
  public boolean isApostrophe(Leniency.Source text, long position) {
    if (!readsEnglish || text.at(position) != '\'' || !Ascii.isLetter(text.at(position - 1))) {
      return false;
    }
    StringBuilder ending = new StringBuilder();
    while (ending.length() < 3 && Ascii.isLetter(text.at(position + 1 + ending.length()))) {
      ending.append((char) text.at(position + 1 + ending.length()));
    }
    if (!CONTRACTIONS.contains(ending.toString())) {
      return false;
    }
    long end = endOfLine(text, position);
    long next = position + 1;
    while (next < end && text.at(next) != '\'') {
      next++;
    }
    boolean open =
        next == end || (!endsQuotedText(text, next) && leavesQuoteOpen(text, next + 1, end));
    usedOnProse |= open;
    return open;
  }

  private static boolean endsQuotedText(Leniency.Source text, long quote) {
    return !Ascii.isBlank(text.at(quote - 1)) && !Ascii.isLetter(text.at(quote + 1));
  }

  /** Whether a range ends inside single quotes. Escaped, quoted and commented ones don't count. */
  private static boolean leavesQuoteOpen(Leniency.Source text, long from, long end) {
    QuoteScan scan = new QuoteScan(text, from, end, "'\"");
    long at = scan.next();
    while (at >= 0 && !(text.at(at) == '#' && Ascii.isBlank(text.at(at - 1)))) {
      at = scan.next();
    }
    return scan.openQuote() == '\'';
  }

  private long endOfLine(Leniency.Source text, long position) {
    long end = position;
    while (text.at(end) >= 0 && text.at(end) != '\n') {
      budget.step(1);
      end++;
    }
    return end;
  }

  /** Walks the bytes of a range that are neither quoted nor escaped. */
  private static final class QuoteScan {
    private final Leniency.Source text;
    private final long end;
    private final String quotes;
    private long at;
    private int open;

    QuoteScan(Leniency.Source text, long from, long end, String quotes) {
      this.text = text;
      this.at = from;
      this.end = end;
      this.quotes = quotes;
    }

    /** Returns the position of the next such byte, or -1. */
    long next() {
      while (at < end) {
        int c = text.at(at++);
        if (c == '\\' && open != '\'') {
          at++;
        } else if (open != 0 || quotes.indexOf(c) >= 0) {
          open = open == 0 ? c : c == open ? 0 : open;
        } else {
          return at - 1;
        }
      }
      return -1;
    }

    /** Returns the quote that is open where the walk stands, or 0. */
    int openQuote() {
      return open;
    }
  }
}
