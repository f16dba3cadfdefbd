package org.safeshar.syntax;

import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;

/** Recognises English that sh would misread as an open quote or parenthesis. */
final class Prose {
  private static final List<String> CONTRACTIONS = List.of("s", "t", "d", "m", "re", "ve", "ll");

  private Prose() {}

  /**
   * Whether the {@code :} here starts an old-style comment that leaves a quote open or holds a
   * parenthesis. A quote that opens the first word is a deliberate comment of several lines.
   */
  static boolean isUnbalancedComment(ByteStream text, long colon, boolean nested, Budget budget) {
    if (text.at(colon + 1) != ' ' && text.at(colon + 1) != '\t') {
      return false;
    }
    long end = endOfLine(text, colon, budget);
    int quote = 0;
    boolean words = false;
    for (long at = colon + 1; at < end; at++) {
      int c = text.at(at);
      if (c == '\\' && quote != '\'') {
        at++;
      } else if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '\'' || c == '"' || c == '`') {
        quote = c;
      } else if (c == '$' || (!words && "#;&|<>".indexOf(c) >= 0) || (nested && c == ')')) {
        return false;
      } else if (c == '(' || c == ')') {
        return !followsOperator(text, at);
      } else {
        words |= Ascii.isLetter(c);
      }
    }
    return quote != 0 && words;
  }

  private static boolean followsOperator(ByteStream text, long position) {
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
  static boolean isApostrophe(ByteStream text, long position, Budget budget) {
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
    long end = endOfLine(text, position, budget);
    long next = position + 1;
    while (next < end && text.at(next) != '\'') {
      next++;
    }
    return next == end || (!endsQuotedText(text, next) && leavesQuoteOpen(text, next + 1, end));
  }

  private static boolean endsQuotedText(ByteStream text, long quote) {
    return !Ascii.isBlank(text.at(quote - 1)) && !Ascii.isLetter(text.at(quote + 1));
  }

  /** Whether a range ends inside single quotes. Escaped, quoted and commented ones don't count. */
  private static boolean leavesQuoteOpen(ByteStream text, long from, long end) {
    int quote = 0;
    for (long at = from; at < end; at++) {
      int c = text.at(at);
      if (c == '\\' && quote != '\'') {
        at++;
      } else if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '\'' || c == '"') {
        quote = c;
      } else if (c == '#' && Ascii.isBlank(text.at(at - 1))) {
        break;
      }
    }
    return quote == '\'';
  }

  static long endOfLine(ByteStream text, long position, Budget budget) {
    long end = position;
    while (text.at(end) >= 0 && text.at(end) != '\n') {
      budget.step(1);
      end++;
    }
    return end;
  }
}
