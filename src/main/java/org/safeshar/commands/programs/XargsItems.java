package org.safeshar.commands.programs;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.commands.UsageException;

/** Splits the input of xargs into items: at one byte, or else at blanks, with quotes. */
final class XargsItems {
  static final int NO_DELIMITER = -1;

  private static final int STEPS_PER_BYTE = 3;

  private final Bytes input;
  private final int delimiter;
  private final boolean wholeLines;
  private final Budget budget;
  private long position;
  private boolean endedLine;

  /** With whole lines, only the blanks before an item are dropped. */
  XargsItems(Bytes input, int delimiter, boolean wholeLines, Budget budget) {
    this.input = input;
    this.delimiter = delimiter;
    this.wholeLines = wholeLines;
    this.budget = budget;
  }

  /** Returns the next item, or null at the end. */
  @Nullable String next() {
    while (delimiter == NO_DELIMITER
        && position < input.length()
        && Ascii.isSpace(input.at(position))) {
      take();
    }
    if (position == input.length()) {
      return null;
    }
    StringBuilder item = new StringBuilder();
    int c = take();
    for (; c >= 0 && !endsItem(c); c = take()) {
      if (delimiter == NO_DELIMITER && (c == '\'' || c == '"')) {
        takeQuoted(c, item);
      } else {
        boolean escapes = delimiter == NO_DELIMITER && c == '\\' && position < input.length();
        append(escapes ? take() : c, item);
      }
    }
    endedLine = !Ascii.isBlank(c) || delimiter != NO_DELIMITER;
    // No argument can hold a NUL.
    int nul = item.indexOf("\0");
    return nul < 0 ? item.toString() : item.substring(0, nul);
  }

  /** Returns whether the last item ended a line. After a blank, the line goes on in the next. */
  boolean endedLine() {
    return endedLine;
  }

  private boolean endsItem(int c) {
    return delimiter == NO_DELIMITER
        ? c == '\n' || (!wholeLines && Ascii.isBlank(c))
        : c == delimiter;
  }

  private void takeQuoted(int quote, StringBuilder item) {
    for (int c = take(); c != quote; c = take()) {
      if (c < 0 || c == '\n') {
        throw new UsageException(1, "unmatched quote");
      }
      append(c, item);
    }
  }

  private void append(int c, StringBuilder item) {
    budget.requireVariable(item.length() + 1L);
    item.append((char) c);
  }

  private int take() {
    budget.step(STEPS_PER_BYTE);
    return position < input.length() ? input.at(position++) : -1;
  }
}
