package org.safeshar.outline;

import org.safeshar.syntax.Leniency;

/** Walks the bytes of a range that are neither quoted nor escaped. */
final class QuoteScan {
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
