package org.safeshar.outline;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Extension;
import org.safeshar.syntax.LineTokens;
import org.safeshar.syntax.StatementParser;

/**
 * What the tokens on the first line of an invalid command show.
 *
 * @param start where the line starts
 * @param text the start of the line
 * @param looksLikeShell whether it was meant as a command, not as prose
 * @param extension the construct that makes the command valid in bash, if one does
 * @param losesPayload whether it opens a here-document
 * @param nextPosition where the next line starts, after any such here-document
 * @param nextLine that line's number
 */
record BrokenLine(
    long start,
    long line,
    String text,
    boolean looksLikeShell,
    @Nullable Extension extension,
    boolean losesPayload,
    long nextPosition,
    long nextLine) {
  private static final int LONGEST = 4096;

  static BrokenLine at(Bytes source, long start, long line, Dialect dialect, Budget budget) {
    LineReader reader = LineReader.heads(source.slice(start), budget, LONGEST);
    reader.next();
    String text = reader.text();
    long next = start + reader.nextOffset();
    boolean shell = startsWithCommand(text, budget);
    Extension extension =
        dialect == Dialect.BASH ? null : BashUse.extensionAt(source, start, shell, budget);
    // A stray quote before the operator may be what broke the line.
    int operator = shell ? text.indexOf("<<") : -1;
    StatementParser.Body body =
        operator < 0
            ? null
            : LineTokens.body(text.substring(operator), source, next, line + 1, budget);
    return body == null
        ? new BrokenLine(start, line, text, shell, extension, false, next, line + 1)
        : new BrokenLine(start, line, text, true, extension, true, body.end(), body.nextLine());
  }

  private static boolean startsWithCommand(String text, Budget budget) {
    LineTokens.Head head = LineTokens.head(text, budget);
    return switch (head.role()) {
      case NAME ->
          (Vocabulary.isArchiveCommand(head.text()) && !":.".contains(head.text()))
              || definesFunction(text);
      case LOOP_OR_CASE -> text.contains(" in");
      case SHELL_SYNTAX -> true;
      case OTHER -> false;
      case ABSENT -> !text.isBlank();
    };
  }

  private static boolean definesFunction(String line) {
    int open = line.indexOf('(');
    String word = line.substring(0, Math.max(0, open)).strip();
    String rest = line.substring(open + 1).replace(" ", "").replace("\t", "");
    return !word.isEmpty() && !word.contains(" ") && (rest.equals(")") || rest.startsWith("){"));
  }
}
