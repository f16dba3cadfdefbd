package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.syntax.generated.ShellLexer;

/** Lexes one line that need not parse. */
public final class LineTokens {
  private static final int MOST = 8;

  /** What the token in a command's first place is. */
  public enum Role {
    NAME,
    LOOP_OR_CASE,
    SHELL_SYNTAX,
    OTHER,
    ABSENT
  }

  /** The first token after those that only open a command, such as {@code if} and {@code (}. */
  public record Head(Role role, String text) {}

  private LineTokens() {}

  /** Returns the head of the command that a line begins. */
  public static Head head(String line, Budget budget) {
    for (Token token : tokens(line, budget)) {
      Role role =
          switch (token.getType()) {
            case ShellLexer.IF, ShellLexer.WHILE, ShellLexer.UNTIL -> Role.ABSENT;
            case ShellLexer.BANG, ShellLexer.LPAREN, ShellLexer.LBRACE -> Role.ABSENT;
            case ShellLexer.PLAIN_WORD -> Role.NAME;
            case ShellLexer.FOR, ShellLexer.CASE -> Role.LOOP_OR_CASE;
            case ShellLexer.THEN, ShellLexer.ELIF, ShellLexer.ELSE -> Role.SHELL_SYNTAX;
            case ShellLexer.FI, ShellLexer.DONE, ShellLexer.ESAC -> Role.SHELL_SYNTAX;
            case ShellLexer.ASSIGNMENT, ShellLexer.PARAMETER_OPEN, ShellLexer.VARIABLE ->
                Role.SHELL_SYNTAX;
            default -> Role.OTHER;
          };
      if (role != Role.ABSENT) {
        return new Head(role, token.getText());
      }
    }
    return new Head(Role.ABSENT, "");
  }

  /** Finds, from a place in a text, the body for the {@code <<} that some words begin with. */
  public static StatementParser.@Nullable Body body(
      String words, Bytes text, long start, long line, Budget budget) {
    List<Token> tokens = tokens(words, budget);
    PendingHereDocument document =
        tokens.size() > 1 ? ((ShellToken) tokens.get(1)).hereDocument : null;
    if (document == null) {
      return null;
    }
    document.read(text, start, line, budget, null);
    return document.place();
  }

  private static List<Token> tokens(String text, Budget budget) {
    Tokenizer tokenizer = new Tokenizer(Bytes.ofLatin1(text), budget, Dialect.SH, null);
    List<Token> tokens = new ArrayList<>();
    for (Token token = tokenizer.nextToken();
        token.getType() != Token.EOF && tokens.size() < MOST;
        token = tokenizer.nextToken()) {
      tokens.add(token);
    }
    tokenizer.releaseTokens();
    return tokens;
  }
}
