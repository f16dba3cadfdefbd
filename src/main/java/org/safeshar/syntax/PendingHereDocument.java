package org.safeshar.syntax;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;

/** A here-document between its operator and the end of that line, where its body starts. */
final class PendingHereDocument {
  private final String word;
  private final String delimiter;
  private final boolean expands;
  private final boolean stripsTabs;
  // In bash, the ")" that closes a substitution may stand directly behind the delimiter.
  private final boolean endsAtParenthesis;
  private Bytes body = Bytes.EMPTY;
  private boolean terminated;
  private long firstLine;
  private long lines;
  private long start;
  private long next;

  PendingHereDocument(String word, boolean stripsTabs, boolean endsAtParenthesis, long line) {
    this.endsAtParenthesis = endsAtParenthesis;
    String joined = word.replace("\\\n", "");
    this.word = joined;
    this.delimiter = unquote(joined);
    this.expands = delimiter.length() == joined.length();
    this.stripsTabs = stripsTabs;
    this.firstLine = line;
  }

  private static String unquote(String word) {
    StringBuilder text = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (quote == 0 && (c == '\'' || c == '"')) {
        quote = c;
      } else if (quote != 0 && c == quote) {
        quote = 0;
      } else if (c == '\\'
          && i + 1 < word.length()
          && (quote == 0 || (quote == '"' && "$`\"\\".indexOf(word.charAt(i + 1)) >= 0))) {
        text.append(word.charAt(++i));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }

  /** Finds the body that starts here, and returns the position after its delimiter. */
  long read(Bytes text, long start, long line, Budget budget, @Nullable Leniency leniency) {
    this.start = start;
    firstLine = line;
    Bytes rest = text.slice(start);
    Leniency.OddEnd odd = leniency == null ? null : leniency.oddEnd(rest, delimiter, word, false);
    if (odd == null) {
      findDelimiter(text, budget);
      odd = terminated || leniency == null ? null : leniency.oddEnd(rest, delimiter, word, true);
    }
    if (odd != null) {
      terminated = true;
      body = rest.slice(0, odd.bodyLength());
      lines = rest.slice(0, odd.next()).count('\n');
      next = start + odd.next();
    }
    return next;
  }

  private void findDelimiter(Bytes text, Budget budget) {
    Bytes rest = text.slice(start);
    long end = endOfDelimiter(rest, 0, budget);
    long bodyLength = 0;
    // Only a line that starts like the delimiter is looked at; with <<- that is any line.
    byte first = (byte) (delimiter.isEmpty() ? '\n' : delimiter.charAt(0));
    for (Chunks chunks = rest.chunks(); end < 0 && chunks.next(); ) {
      byte[] array = chunks.array();
      int passed = chunks.start();
      while (end < 0 && passed < chunks.end()) {
        int lineFeed =
            stripsTabs
                ? ByteSearch.indexOf(array, passed, chunks.end(), (byte) '\n')
                : ByteSearch.indexOfPair(array, passed, chunks.end(), (byte) '\n', first);
        passed = lineFeed < 0 ? chunks.end() : lineFeed + 1;
        if (array[passed - 1] == '\n') {
          bodyLength = chunks.offset() + passed - chunks.start();
          end = endOfDelimiter(rest, bodyLength, budget);
        }
      }
      lines += ByteSearch.count(array, chunks.start(), passed, (byte) '\n');
      budget.scan((long) passed - chunks.start());
    }
    terminated = end >= 0;
    lines += terminated ? 1 : 0;
    body = terminated ? rest.slice(0, bodyLength) : rest;
    next = terminated ? start + end : text.length();
  }

  /** Returns where the next line starts if the one that starts here is the delimiter, else -1. */
  private long endOfDelimiter(Bytes text, long lineStart, Budget budget) {
    long end = lineStart;
    while (stripsTabs && text.at(end) == '\t') {
      end++;
    }
    int matched = 0;
    while (matched < delimiter.length() && text.at(end) == delimiter.charAt(matched)) {
      matched++;
      end++;
    }
    budget.step(6 + end - lineStart);
    if (endsAtParenthesis && matched == delimiter.length() && text.at(end) == ')') {
      lines--;
      return end;
    }
    boolean whole = matched == delimiter.length() && (text.at(end) == '\n' || end == text.length());
    if (!whole || lineStart == text.length() || (expands && continues(text, lineStart))) {
      return -1;
    }
    return Math.min(end + 1, text.length());
  }

  /** Whether a backslash joins the line that starts here to the one before. */
  private static boolean continues(Bytes text, long lineStart) {
    long joined = lineStart;
    // A line that is only a backslash adds nothing, so the delimiter still stands alone.
    while (text.at(joined - 2) == '\\' && (joined == 2 || text.at(joined - 3) == '\n')) {
      joined -= 2;
    }
    long backslashes = 0;
    while (text.at(joined - 2 - backslashes) == '\\') {
      backslashes++;
    }
    return backslashes % 2 == 1;
  }

  /** Returns how many lines {@link #read} passed, the delimiter's too. */
  long lines() {
    return lines;
  }

  StatementParser.Body place() {
    return new StatementParser.Body(start, next, firstLine, firstLine + lines);
  }

  Redirect.HereDocument toRedirect(int descriptor, @Nullable String variable) {
    return new Redirect.HereDocument(
        descriptor, delimiter, body, expands, stripsTabs, terminated, firstLine, variable);
  }
}
