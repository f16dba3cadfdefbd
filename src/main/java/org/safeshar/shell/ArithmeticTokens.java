package org.safeshar.shell;

import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.syntax.Spelling;

/** The tokens of an arithmetic expression, and the values of its constants. */
final class ArithmeticTokens {
  private static final List<String> LONG_TOKENS =
      List.of(
          "<<=", ">>=", "||", "&&", "==", "!=", "<=", ">=", "<<", ">>", "+=", "-=", "*=", "/=",
          "%=", "&=", "|=", "^=");
  private static final String DIGITS_OF_ANY_BASE =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_";
  private static final int STEPS_PER_TOKEN = 20;

  private final String text;
  private final boolean bash;
  private final Budget budget;
  private String token = "";
  private int position;

  ArithmeticTokens(String text, boolean bash, Budget budget) {
    this.text = text;
    this.bash = bash;
    this.budget = budget;
    advance();
  }

  /** Whether a token is a name, which in bash may have a subscript. */
  static boolean isVariable(String token) {
    return !token.isEmpty() && (Ascii.isLetter(token.charAt(0)) || token.charAt(0) == '_');
  }

  /** The end is the empty token. */
  String current() {
    return token;
  }

  boolean accept(String wanted) {
    boolean found = token.equals(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String wanted) {
    if (!accept(wanted)) {
      throw error(wanted.isEmpty() ? "expecting its end" : "expecting '" + wanted + "'");
    }
  }

  String peek() {
    int savedPosition = position;
    String savedToken = advance();
    String next = token;
    position = savedPosition;
    token = savedToken;
    return next;
  }

  /** Moves on, and returns the token that was current. */
  String advance() {
    String passed = token;
    int before = position;
    int start = skipBlanks(position);
    position = start < text.length() ? endOfToken(start) : start;
    budget.step(STEPS_PER_TOKEN + (long) position - before);
    token = text.substring(start, position);
    return passed;
  }

  private int skipBlanks(int from) {
    int end = from;
    while (end < text.length()
        && (bash ? " \t\n".indexOf(text.charAt(end)) >= 0 : text.charAt(end) <= ' ')) {
      end++;
    }
    return end;
  }

  private int endOfToken(int start) {
    int end = Spelling.endOfName(text, start);
    if (end > start) {
      end = bash && text.startsWith("[", end) ? Reference.endOfSubscript(text, end) : end;
      if (end < 0) {
        budget.step(text.length());
        throw error("bad array subscript");
      }
      return end;
    }
    if (!Ascii.isDigit(text.charAt(start))) {
      return start + operatorLength(start);
    }
    while (end < text.length() && isInConstant(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private boolean isInConstant(char c) {
    return Ascii.isLetter(c) || Ascii.isDigit(c) || c == '_' || (bash && (c == '#' || c == '@'));
  }

  private int operatorLength(int start) {
    if (bash && "=<>+-*/%!()&|^~?:,".indexOf(text.charAt(start)) < 0) {
      throw error("invalid operator");
    }
    if (bash && (text.startsWith("++", start) || text.startsWith("--", start))) {
      // Away from a variable, they are two signs.
      int next = skipBlanks(start + 2);
      budget.step((long) next - start);
      boolean beforeName = isVariable(text.substring(next, Math.min(next + 1, text.length())));
      return isVariable(token) || beforeName ? 2 : 1;
    }
    for (String operator : LONG_TOKENS) {
      if (text.startsWith(operator, start)) {
        return operator.length();
      }
    }
    return bash && text.startsWith("**", start) ? 2 : 1;
  }

  long constant(String word) {
    return bash ? bashConstant(word) : dashConstant(word);
  }

  private long dashConstant(String word) {
    boolean negative = word.startsWith("-");
    String digits = negative || word.startsWith("+") ? word.substring(1) : word;
    boolean hex = digits.startsWith("0x") || digits.startsWith("0X");
    int radix = hex ? 16 : digits.startsWith("0") ? 8 : 10;
    long value = 0;
    boolean valid = digits.length() > (hex ? 2 : 0);
    for (int i = hex ? 2 : 0; valid && i < digits.length(); i++) {
      int digit = Character.digit(digits.charAt(i), radix);
      valid = digit >= 0;
      // Too large a constant saturates.
      value = value > (Long.MAX_VALUE - digit) / radix ? Long.MAX_VALUE : value * radix + digit;
    }
    if (!valid) {
      throw error("expecting a number");
    }
    return negative ? -value : value;
  }

  /** Too large a constant wraps around. */
  private long bashConstant(String word) {
    if (word.isEmpty() || !Ascii.isDigit(word.charAt(0))) {
      throw error("expecting a number");
    }
    int mark = word.indexOf('#');
    boolean zero = word.startsWith("0");
    boolean hex = word.startsWith("0x") || word.startsWith("0X");
    int radix =
        mark >= 0 ? Spelling.smallNumber(word.substring(0, mark)) : hex ? 16 : zero ? 8 : 10;
    if (radix < 2 || radix > 64 || (mark >= 0 && (zero || mark == word.length() - 1))) {
      throw error("invalid base");
    }
    long value = 0;
    for (int i = hex ? 2 : mark + 1; i < word.length(); i++) {
      char c = word.charAt(i);
      int digit = DIGITS_OF_ANY_BASE.indexOf(radix <= 36 ? Ascii.toLower(c) : c);
      if (digit < 0 || digit >= radix) {
        throw error("value too great for base");
      }
      value = value * radix + digit;
    }
    return value;
  }

  ShellError error(String problem) {
    String shown = text.substring(0, Math.min(text.length(), 300));
    return ShellError.ofArithmetic("arithmetic expression: " + problem + ": \"" + shown + "\"");
  }
}
