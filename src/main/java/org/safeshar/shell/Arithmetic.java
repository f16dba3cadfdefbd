package org.safeshar.shell;

import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.Observer;
import org.safeshar.checks.TracedText;
import org.safeshar.syntax.Spelling;

/** Evaluates the expanded text of {@code $((...))} on 64-bit integers (XCU 2.6.4). */
final class Arithmetic {
  /** The binary operators, from those that bind least. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<=", ">=", "<", ">"),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private static final List<String> LONG_TOKENS =
      List.of(
          "<<=", ">>=", "||", "&&", "==", "!=", "<=", ">=", "<<", ">>", "+=", "-=", "*=", "/=",
          "%=", "&=", "|=", "^=");
  private static final int STEPS_PER_TOKEN = 20;

  private final ShellState state;
  private final String text;
  private List<Measurement> measurements;
  private String token = "";
  private int position;
  private int depth;
  private boolean lossy;

  private Arithmetic(TracedText expression, ShellState state) {
    this.state = state;
    this.text = expression.value();
    this.measurements = expression.measurements();
  }

  static TracedText evaluate(TracedText expression, ShellState state) {
    Arithmetic arithmetic = new Arithmetic(expression, state);
    arithmetic.advance();
    long value = arithmetic.assignment(true);
    arithmetic.expect("");
    return arithmetic.result(value);
  }

  // Each method parses its rule; only when "live" does it read, assign or divide.
  private long assignment(boolean live) {
    state.budget().requireDepth(++depth);
    long value = Spelling.isName(token) && isAssignment(peek()) ? assign(live) : conditional(live);
    depth--;
    return value;
  }

  private static boolean isAssignment(String operator) {
    return operator.endsWith("=") && levelOf(operator) < 0;
  }

  private long assign(boolean live) {
    String name = advance();
    String operator = advance();
    long value = assignment(live);
    if (live) {
      value =
          operator.length() == 1
              ? value
              : apply(operator.substring(0, operator.length() - 1), variable(name), value);
      state.assign(name, result(value));
    }
    return value;
  }

  private long conditional(boolean live) {
    long condition = binary(0, live);
    if (!token.equals("?")) {
      return condition;
    }
    advance();
    long ifTrue = assignment(live && condition != 0);
    expect(":");
    long ifFalse = assignment(live && condition == 0);
    return condition != 0 ? ifTrue : ifFalse;
  }

  private long binary(int lowest, boolean live) {
    long left = unary(live);
    for (int level = levelOf(token); level >= lowest; level = levelOf(token)) {
      String operator = advance();
      boolean decided =
          (operator.equals("&&") && left == 0) || (operator.equals("||") && left != 0);
      state.budget().requireDepth(++depth);
      long right = binary(level + 1, live && !decided);
      depth--;
      left = live ? apply(operator, left, right) : 0;
    }
    return left;
  }

  private static int levelOf(String operator) {
    int level = LEVELS.size() - 1;
    while (level >= 0 && !LEVELS.get(level).contains(operator)) {
      level--;
    }
    return level;
  }

  private long unary(boolean live) {
    String first = advance();
    if (first.equals("(")) {
      long value = assignment(live);
      expect(")");
      return value;
    }
    if (first.length() != 1 || "+-~!".indexOf(first.charAt(0)) < 0) {
      return Spelling.isName(first) ? (live ? variable(first) : 0) : number(first);
    }
    state.budget().requireDepth(++depth);
    long operand = unary(live);
    depth--;
    return switch (first) {
      case "-" -> -operand;
      case "~" -> ~operand;
      case "!" -> truth(operand == 0);
      default -> operand;
    };
  }

  private long apply(String operator, long left, long right) {
    if (!lossy && (operator.equals("==") || operator.equals("!="))) {
      observe(Long.toString(left), Long.toString(right));
    }
    lossy |= !operator.equals("+") && !operator.equals("-") && !operator.equals("*");
    if (right == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw error("division by zero");
    }
    return switch (operator) {
      case "||" -> truth(left != 0 || right != 0);
      case "&&" -> truth(left != 0 && right != 0);
      case "|" -> left | right;
      case "^" -> left ^ right;
      case "&" -> left & right;
      case "==" -> truth(left == right);
      case "!=" -> truth(left != right);
      case "<=" -> truth(left <= right);
      case ">=" -> truth(left >= right);
      case "<" -> truth(left < right);
      case ">" -> truth(left > right);
      case "<<" -> left << right;
      case ">>" -> left >> right;
      case "+" -> left + right;
      case "-" -> left - right;
      case "*" -> left * right;
      case "/" -> left / right;
      default -> left % right;
    };
  }

  private void observe(String left, String right) {
    Observer observer = state.observer();
    if (!observer.comparedWithin(measurements, left, right) && !left.equals(right)) {
      observer.comparedWithin(measurements, right, left);
    }
  }

  /** A remainder, a quotient or a truth value no longer tells the count that it came from. */
  private TracedText result(long value) {
    return new TracedText(Long.toString(value), lossy ? List.of() : measurements);
  }

  private static long truth(boolean condition) {
    return condition ? 1 : 0;
  }

  private long variable(String name) {
    TracedText value = state.variables.get(name);
    if (value == null) {
      return 0;
    }
    state
        .budget()
        .step(value.value().length() + (long) value.measurements().size() + measurements.size());
    measurements = Measurements.merge(measurements, value.measurements());
    return value.value().isBlank() ? 0 : number(value.value().strip());
  }

  private long number(String word) {
    boolean negative = word.startsWith("-");
    String digits = negative || word.startsWith("+") ? word.substring(1) : word;
    boolean hex = digits.startsWith("0x") || digits.startsWith("0X");
    int radix = hex ? 16 : digits.startsWith("0") ? 8 : 10;
    long value = 0;
    boolean valid = digits.length() > (hex ? 2 : 0);
    for (int i = hex ? 2 : 0; valid && i < digits.length(); i++) {
      int digit = Character.digit(digits.charAt(i), radix);
      valid = digit >= 0;
      // Too large a constant saturates, as in dash.
      value = value > (Long.MAX_VALUE - digit) / radix ? Long.MAX_VALUE : value * radix + digit;
    }
    if (!valid) {
      throw error("expecting a number");
    }
    return negative ? -value : value;
  }

  private void expect(String wanted) {
    if (!advance().equals(wanted)) {
      throw error(wanted.isEmpty() ? "expecting its end" : "expecting '" + wanted + "'");
    }
  }

  private String peek() {
    int savedPosition = position;
    String savedToken = advance();
    String next = token;
    position = savedPosition;
    token = savedToken;
    return next;
  }

  /** Moves on, and returns the token that was current. The end is the empty token. */
  private String advance() {
    String passed = token;
    int before = position;
    while (position < text.length() && text.charAt(position) <= ' ') {
      position++;
    }
    int start = position;
    while (position < text.length() && isWordCharacter(text.charAt(position))) {
      position++;
    }
    if (position == start && position < text.length()) {
      position += operatorLength();
    }
    state.budget().step(STEPS_PER_TOKEN + (long) position - before);
    token = text.substring(start, position);
    return passed;
  }

  private int operatorLength() {
    for (String operator : LONG_TOKENS) {
      if (text.startsWith(operator, position)) {
        return operator.length();
      }
    }
    return 1;
  }

  private static boolean isWordCharacter(char c) {
    return Ascii.isLetter(c) || Ascii.isDigit(c) || c == '_';
  }

  private ShellError error(String problem) {
    return new ShellError("arithmetic expression: " + problem + ": \"" + text + "\"");
  }
}
