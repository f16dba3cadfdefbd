package org.safeshar.syntax;

import static org.safeshar.syntax.generated.ShellLexer.AMP;
import static org.safeshar.syntax.generated.ShellLexer.AND_IF;
import static org.safeshar.syntax.generated.ShellLexer.ASSIGNMENT;
import static org.safeshar.syntax.generated.ShellLexer.BANG;
import static org.safeshar.syntax.generated.ShellLexer.CASE;
import static org.safeshar.syntax.generated.ShellLexer.DO;
import static org.safeshar.syntax.generated.ShellLexer.DONE;
import static org.safeshar.syntax.generated.ShellLexer.DSEMI;
import static org.safeshar.syntax.generated.ShellLexer.ELIF;
import static org.safeshar.syntax.generated.ShellLexer.ELSE;
import static org.safeshar.syntax.generated.ShellLexer.ESAC;
import static org.safeshar.syntax.generated.ShellLexer.FI;
import static org.safeshar.syntax.generated.ShellLexer.FOR;
import static org.safeshar.syntax.generated.ShellLexer.HERE_OPERATOR;
import static org.safeshar.syntax.generated.ShellLexer.IF;
import static org.safeshar.syntax.generated.ShellLexer.IN;
import static org.safeshar.syntax.generated.ShellLexer.IO_NUMBER;
import static org.safeshar.syntax.generated.ShellLexer.LBRACE;
import static org.safeshar.syntax.generated.ShellLexer.LPAREN;
import static org.safeshar.syntax.generated.ShellLexer.NEWLINE;
import static org.safeshar.syntax.generated.ShellLexer.OR_IF;
import static org.safeshar.syntax.generated.ShellLexer.PIPE;
import static org.safeshar.syntax.generated.ShellLexer.PLAIN_WORD;
import static org.safeshar.syntax.generated.ShellLexer.RBRACE;
import static org.safeshar.syntax.generated.ShellLexer.REDIRECTION;
import static org.safeshar.syntax.generated.ShellLexer.RPAREN;
import static org.safeshar.syntax.generated.ShellLexer.SEMI;
import static org.safeshar.syntax.generated.ShellLexer.THEN;
import static org.safeshar.syntax.generated.ShellLexer.UNTIL;
import static org.safeshar.syntax.generated.ShellLexer.WHILE;

import java.util.ArrayList;
import java.util.List;

/**
 * What the next word of one command list may be: POSIX's rules for recognising reserved words and
 * assignments (XCU 2.10.2). Each {@code $(...)} has its own.
 */
final class CommandContext {
  private enum Expect {
    COMMAND,
    AFTER_PREFIX,
    ARGUMENT,
    AFTER_COMPOUND,
    FOR_NAME,
    FOR_IN,
    CASE_SUBJECT,
    CASE_IN,
    FIRST_PATTERN,
    PATTERN
  }

  /** The here-documents whose bodies start after the next newline. */
  final List<PendingHereDocument> pending = new ArrayList<>();

  private Expect expect = Expect.COMMAND;
  private boolean redirectTarget;
  private int parentheses;

  /** Returns the token type of a word that is all unquoted text. */
  int classify(String word) {
    if (redirectTarget) {
      return PLAIN_WORD;
    }
    return switch (expect) {
      case COMMAND, AFTER_COMPOUND -> reserved(word);
      case FOR_IN -> word.equals("in") ? IN : word.equals("do") ? DO : PLAIN_WORD;
      case CASE_IN -> word.equals("in") ? IN : PLAIN_WORD;
      case FIRST_PATTERN -> word.equals("esac") ? ESAC : PLAIN_WORD;
      default -> PLAIN_WORD;
    };
  }

  static int reserved(String word) {
    return switch (word) {
      case "if" -> IF;
      case "then" -> THEN;
      case "elif" -> ELIF;
      case "else" -> ELSE;
      case "fi" -> FI;
      case "for" -> FOR;
      case "while" -> WHILE;
      case "until" -> UNTIL;
      case "do" -> DO;
      case "done" -> DONE;
      case "case" -> CASE;
      case "in" -> IN;
      case "esac" -> ESAC;
      case "{" -> LBRACE;
      case "}" -> RBRACE;
      case "!" -> BANG;
      default -> PLAIN_WORD;
    };
  }

  boolean allowsAssignment() {
    return !redirectTarget && (expect == Expect.COMMAND || expect == Expect.AFTER_PREFIX);
  }

  boolean atCommandStart() {
    return !redirectTarget && expect == Expect.COMMAND;
  }

  boolean insideParentheses() {
    return parentheses > 0;
  }

  /** Whether a {@code )} here belongs to no subshell, function or pattern of this list. */
  boolean isUnmatchedParenthesis() {
    return parentheses == 0 && !inPattern();
  }

  private boolean inPattern() {
    return expect == Expect.FIRST_PATTERN || expect == Expect.PATTERN;
  }

  /** Moves past an operator, a reserved word, or the first token of any other word. */
  void advance(int type) {
    switch (type) {
      case IO_NUMBER -> {}
      case REDIRECTION, HERE_OPERATOR -> {
        expect = allowsAssignment() ? Expect.AFTER_PREFIX : Expect.ARGUMENT;
        redirectTarget = true;
      }
      case ASSIGNMENT -> expect = Expect.AFTER_PREFIX;
      case NEWLINE -> {
        boolean waits = expect == Expect.FOR_IN || expect == Expect.CASE_IN || inPattern();
        expect = waits ? expect : Expect.COMMAND;
      }
      case PIPE -> expect = inPattern() ? Expect.PATTERN : Expect.COMMAND;
      case LPAREN, RPAREN -> passParenthesis(type == LPAREN);
      case DSEMI -> expect = Expect.FIRST_PATTERN;
      case FOR -> expect = Expect.FOR_NAME;
      case CASE -> expect = Expect.CASE_SUBJECT;
      case IN -> expect = expect == Expect.CASE_IN ? Expect.FIRST_PATTERN : Expect.ARGUMENT;
      case FI, DONE, ESAC, RBRACE -> expect = Expect.AFTER_COMPOUND;
      case SEMI, AMP, AND_IF, OR_IF, IF, THEN, ELIF, ELSE, WHILE, UNTIL, DO, LBRACE, BANG ->
          expect = Expect.COMMAND;
      default -> passWord();
    }
  }

  private void passParenthesis(boolean opens) {
    if (inPattern()) {
      expect = opens ? Expect.PATTERN : Expect.COMMAND;
      return;
    }
    parentheses += opens ? 1 : -1;
    // A command is expected before ")" only in "name()", whose body follows.
    expect = opens || expect == Expect.COMMAND ? Expect.COMMAND : Expect.AFTER_COMPOUND;
  }

  private void passWord() {
    if (redirectTarget) {
      redirectTarget = false;
      return;
    }
    expect =
        switch (expect) {
          case FOR_NAME -> Expect.FOR_IN;
          case CASE_SUBJECT -> Expect.CASE_IN;
          case FIRST_PATTERN, PATTERN -> Expect.PATTERN;
          default -> Expect.ARGUMENT;
        };
  }
}
