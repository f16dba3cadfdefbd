package org.safeshar.syntax;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;

/** A here-document between its operator and the end of that line, where its body starts. */
final class PendingHereDocument {
  private final String delimiter;
  private final boolean expands;
  private final boolean stripsTabs;
  private Bytes body = Bytes.EMPTY;
  private boolean terminated;
  private long firstLine;
  private long lines;

  PendingHereDocument(String word, boolean stripsTabs, long line) {
    String joined = word.replace("\\\n", "");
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
  long read(Bytes text, long start, long line, Budget budget) {
    firstLine = line;
    Bytes rest = text.slice(start);
    // Enough to see the delimiter behind any sane number of tabs.
    LineReader reader = LineReader.heads(rest, budget, delimiter.length() + 1024);
    while (reader.next()) {
      lines++;
      if (isDelimiter(reader) && !(expands && continues(rest, reader.offset()))) {
        body = rest.slice(0, reader.offset());
        terminated = true;
        return start + reader.nextOffset();
      }
    }
    body = rest;
    return text.length();
  }

  private boolean isDelimiter(LineReader line) {
    int tabs = 0;
    while (stripsTabs && line.at(tabs) == '\t') {
      tabs++;
    }
    if (line.length() - tabs != delimiter.length()) {
      return false;
    }
    for (int i = 0; i < delimiter.length(); i++) {
      if (line.at(tabs + i) != delimiter.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a backslash joins the line that starts here to the one before. */
  private static boolean continues(Bytes text, long lineStart) {
    long backslashes = 0;
    while (text.at(lineStart - 2 - backslashes) == '\\') {
      backslashes++;
    }
    return backslashes % 2 == 1;
  }

  /** Returns how many lines {@link #read} passed, the delimiter's too. */
  long lines() {
    return lines;
  }

  Redirect.HereDocument toRedirect(int descriptor) {
    return new Redirect.HereDocument(
        descriptor, delimiter, body, expands, stripsTabs, terminated, firstLine);
  }
}
