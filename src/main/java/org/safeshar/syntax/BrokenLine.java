package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.syntax.generated.ShellLexer;

/**
 * What the tokens on the first line of an invalid command show.
 *
 * @param text the start of the line
 * @param looksLikeShell whether it was meant as a command, not as prose
 * @param losesPayload whether it opens a here-document
 * @param nextPosition where the next line starts, after any such here-document
 * @param nextLine that line's number
 */
record BrokenLine(
    String text, boolean looksLikeShell, boolean losesPayload, long nextPosition, long nextLine) {
  private static final int LONGEST = 4096;

  static BrokenLine at(Bytes source, long start, long line, Budget budget) {
    LineReader reader = LineReader.heads(source.slice(start), budget, LONGEST);
    reader.next();
    String text = reader.text();
    long next = start + reader.nextOffset();
    boolean shell = startsWithCommand(text, budget);
    PendingHereDocument document = shell ? hereDocumentOn(text, budget) : null;
    if (document == null) {
      return new BrokenLine(text, shell, false, next, line + 1);
    }
    long end = document.read(source, next, line + 1, budget);
    return new BrokenLine(text, true, true, end, line + 1 + document.lines());
  }

  private static boolean startsWithCommand(String text, Budget budget) {
    for (Token token : tokens(text, budget)) {
      switch (token.getType()) {
        case ShellLexer.IF,
            ShellLexer.WHILE,
            ShellLexer.UNTIL,
            ShellLexer.BANG,
            ShellLexer.LPAREN,
            ShellLexer.LBRACE -> {}
        case ShellLexer.PLAIN_WORD -> {
          return Vocabulary.isArchiveCommand(token.getText())
              && !token.getText().equals(":")
              && !token.getText().equals(".");
        }
        case ShellLexer.FOR, ShellLexer.CASE -> {
          return text.contains(" in");
        }
        case ShellLexer.THEN,
            ShellLexer.ELIF,
            ShellLexer.ELSE,
            ShellLexer.FI,
            ShellLexer.DONE,
            ShellLexer.ESAC,
            ShellLexer.ASSIGNMENT,
            ShellLexer.PARAMETER_OPEN,
            ShellLexer.VARIABLE -> {
          return true;
        }
        default -> {
          return false;
        }
      }
    }
    return !text.isBlank();
  }

  /** Lexes from the operator on, since a stray quote before it may be what broke the line. */
  private static @Nullable PendingHereDocument hereDocumentOn(String text, Budget budget) {
    int operator = text.indexOf("<<");
    List<Token> tokens = operator < 0 ? List.of() : tokens(text.substring(operator), budget);
    boolean found = tokens.size() > 1 && tokens.get(1).getType() == ShellLexer.HERE_DOCUMENT;
    return found ? ((ShellToken) tokens.get(1)).hereDocument : null;
  }

  private static List<Token> tokens(String text, Budget budget) {
    Tokenizer tokenizer = new Tokenizer(Bytes.ofLatin1(text), budget, false);
    List<Token> tokens = new ArrayList<>();
    for (Token token = tokenizer.nextToken();
        token.getType() != Token.EOF && tokens.size() < 8;
        token = tokenizer.nextToken()) {
      tokens.add(token);
    }
    tokenizer.releaseTokens();
    return tokens;
  }
}
