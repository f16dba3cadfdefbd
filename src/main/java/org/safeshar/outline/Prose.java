package org.safeshar.outline;

import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.syntax.Leniency;

/** Recognises English that sh would misread as an open quote or parenthesis. */
record Prose(Budget budget) implements Leniency {
  private static final List<String> CONTRACTIONS = List.of("s", "t", "d", "m", "re", "ve", "ll");

  /**
   * Whether the {@code :} here starts an old-style comment that leaves a quote open or holds a
   * parenthesis. A quote that opens the first word is a deliberate comment of several lines.
   */
  @Override
  public long endOfColonComment(Leniency.Source text, long colon, boolean nested) {
    if (!Ascii.isBlank(text.at(colon + 1))) {
      return -1;
    }
    long end = endOfLine(text, colon);
    boolean words = false;
    QuoteScan scan = new QuoteScan(text, colon + 1, end, "'\"`");
    for (long at = scan.next(); at >= 0; at = scan.next()) {
      int c = text.at(at);
      if (c == '$' || (!words && "#;&|<>".indexOf(c) >= 0) || (nested && c == ')')) {
        return -1;
      } else if (c == '(' || c == ')') {
        return followsOperator(text, at) ? -1 : end;
      }
      words |= Ascii.isLetter(c);
    }
    return scan.openQuote() != 0 && words ? end : -1;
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
    if (text.at(position) != '\'' || !Ascii.isLetter(text.at(position - 1))) {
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
    return next == end || (!endsQuotedText(text, next) && leavesQuoteOpen(text, next + 1, end));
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
}
