package org.safeshar.commands.awk;

import java.util.List;
import java.util.Set;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.text.Decimals;
import org.safeshar.commands.text.Escapes;
import org.safeshar.commands.text.RegexArguments;
import org.safeshar.pattern.Cursor;

/** Splits an awk program into tokens, one ahead of the parser. */
final class AwkTokens {
  /** The kinds of token. Keywords and operators are symbols. */
  enum Kind {
    NUMBER,
    STRING,
    NAME,
    /** A name with a parenthesis directly after it. */
    CALL,
    BUILTIN,
    SYMBOL,
    END
  }

  private static final Set<String> KEYWORDS =
      Set.of(
          "BEGIN",
          "END",
          "break",
          "continue",
          "delete",
          "do",
          "else",
          "exit",
          "for",
          "func",
          "function",
          "getline",
          "if",
          "in",
          "next",
          "nextfile",
          "print",
          "printf",
          "return",
          "while");
  private static final Set<String> UNSUPPORTED =
      Set.of(
          "ARGIND",
          "BEGINFILE",
          "ENDFILE",
          "FIELDWIDTHS",
          "FPAT",
          "IGNORECASE",
          "PROCINFO",
          "RT",
          "switch");
  private static final List<String> OPERATORS =
      List.of(
          "**=", "**", "++", "--", "+=", "-=", "*=", "/=", "%=", "^=", "==", "!=", "<=", ">=", "!~",
          "&&", "||", ">>", "|&");

  private final Cursor in;
  private final Budget budget;
  private Kind kind = Kind.END;
  private String text = "";
  private int start;

  AwkTokens(String program, Budget budget) {
    this.in = new Cursor(program);
    this.budget = budget;
    advance();
  }

  static boolean isNameCharacter(int c) {
    return Ascii.isLetter(c) || Ascii.isDigit(c) || c == '_';
  }

  Kind kind() {
    return kind;
  }

  /** Returns the current symbol, or the empty string if the token is of another kind. */
  String symbol() {
    return kind == Kind.SYMBOL ? text : "";
  }

  boolean sees(String symbol) {
    return symbol().equals(symbol);
  }

  boolean take(String symbol) {
    boolean found = sees(symbol);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String symbol) {
    if (!take(symbol)) {
      throw error();
    }
  }

  /** Returns the current token's text and moves on. */
  String next() {
    String taken = text;
    advance();
    return taken;
  }

  String name() {
    if (kind != Kind.NAME && kind != Kind.CALL) {
      throw error();
    }
    return next();
  }

  void skipLineFeeds() {
    while (sees("\n")) {
      advance();
    }
  }

  /**
   * Reads the regular expression that the current slash opens. Only the parser can know it does.
   */
  String regex() {
    in.moveTo(start + 1);
    while (!in.sees("/")) {
      if (in.atEnd() || in.sees("\n")) {
        throw error();
      } else if (in.sees("[")) {
        RegexArguments.takeBracket(in, Escapes.AWK);
      } else if (in.next() == '\\') {
        in.next();
      }
    }
    String pattern = in.text().substring(start + 1, in.position());
    in.next();
    advance();
    return pattern;
  }

  UsageException error() {
    int line = 1;
    for (int i = 0; i < start; i++) {
      line += in.text().charAt(i) == '\n' ? 1 : 0;
    }
    return new UsageException(1, "syntax error at line " + line + " of the program");
  }

  private void advance() {
    do {
      in.takeWhile(" \t\r");
    } while (in.take("\\\n"));
    if (in.sees("#")) {
      in.takeUntil("\n");
    }
    start = in.position();
    if (in.atEnd()) {
      found(Kind.END);
    } else if (in.take("\"")) {
      readString();
    } else if (in.seesAny(".0123456789")) {
      readNumber();
    } else if (isNameCharacter(in.peek())) {
      readWord();
    } else {
      readOperator();
    }
    budget.step(40);
  }

  private void found(Kind what) {
    kind = what;
    text = in.text().substring(start, in.position());
  }

  private void readString() {
    StringBuilder raw = new StringBuilder();
    while (!in.take("\"")) {
      if (in.atEnd() || in.sees("\n")) {
        throw error();
      }
      if (!in.take("\\\n")) {
        raw.append(in.take("\\") ? "\\" : "").append((char) in.next());
      }
    }
    kind = Kind.STRING;
    text = Escapes.AWK.decode(raw.toString());
  }

  private void readNumber() {
    Decimals.parse(in);
    if (in.position() == start) {
      throw error();
    }
    found(Kind.NUMBER);
  }

  private void readWord() {
    while (isNameCharacter(in.peek())) {
      in.next();
    }
    found(in.sees("(") ? Kind.CALL : Kind.NAME);
    if (UNSUPPORTED.contains(text)) {
      throw new UnsupportedException(text);
    } else if (KEYWORDS.contains(text)) {
      kind = Kind.SYMBOL;
    } else if (AwkBuiltins.exists(text)) {
      kind = Kind.BUILTIN;
    }
  }

  private void readOperator() {
    if (in.sees("@")) {
      throw new UnsupportedException("the operator @");
    }
    for (String operator : OPERATORS) {
      if (in.take(operator)) {
        kind = Kind.SYMBOL;
        text = operator.replace("**", "^").replace("|&", "|");
        return;
      }
    }
    in.next();
    found(Kind.SYMBOL);
  }
}
