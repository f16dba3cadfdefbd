package org.safeshar.shell;

import java.util.List;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.Observer;
import org.safeshar.checks.TracedText;
import org.safeshar.syntax.Spelling;

/**
 * Evaluates the expanded text of {@code $((...))} on 64-bit integers (XCU 2.6.4). Bash adds
 * operators and subscripts, and takes a variable's value for an expression.
 */
final class Arithmetic {
  private final ShellState state;
  private final boolean bash;
  private final List<Measurement> written;
  private ArithmeticTokens tokens;
  private int depth;

  /** The measurements that went into the current operand of {@code &&} or {@code ||}. */
  private List<Measurement> measurements;

  /** What the result keeps of the operands before it. */
  private List<Measurement> earlier = List.of();

  /** A remainder, a quotient or a truth value no longer tells the count that it came from. */
  private boolean lossy;

  private Arithmetic(TracedText expression, ShellState state) {
    this.state = state;
    this.bash = state.isBash();
    this.tokens = new ArithmeticTokens(expression.value(), bash, state.budget());
    this.written = expression.measurements();
    this.measurements = written;
  }

  static TracedText evaluate(TracedText expression, ShellState state) {
    Arithmetic arithmetic = new Arithmetic(expression, state);
    try {
      return arithmetic.result(arithmetic.whole());
    } finally {
      while (arithmetic.depth > 0) {
        arithmetic.ascend();
      }
    }
  }

  /** In bash, expressions and expansions nest in each other, so they share one count. */
  private void descend() {
    depth++;
    if (bash) {
      state.expander().descend();
    } else {
      state.budget().requireDepth(depth);
    }
  }

  private void ascend() {
    depth--;
    if (bash) {
      state.expander().ascend();
    }
  }

  private long whole() {
    long value = bash && tokens.current().isEmpty() ? 0 : sequence(true);
    tokens.expect("");
    return value;
  }

  // Each method parses its rule; only when "live" does it read, assign or divide.
  private long sequence(boolean live) {
    long value = assignment(live);
    while (bash && tokens.accept(",")) {
      startOperand();
      value = assignment(live);
    }
    return value;
  }

  private long assignment(boolean live) {
    descend();
    boolean assigns = ArithmeticTokens.isVariable(tokens.current()) && isAssignment(tokens.peek());
    long value = assigns ? assign(live) : conditional(live);
    ascend();
    return value;
  }

  private static boolean isAssignment(String operator) {
    return operator.endsWith("=") && levelOf(operator) < 0;
  }

  private long assign(boolean live) {
    String name = tokens.advance();
    String sign = tokens.advance();
    String operator = sign.substring(0, sign.length() - 1);
    if (!live) {
      return assignment(false);
    }
    // Bash reads the variable before the right side, and dash after it.
    Reference early = bash && !operator.isEmpty() ? Reference.of(name, state) : null;
    long before = early == null ? 0 : read(early);
    long value = assignment(true);
    Reference target = early == null ? Reference.of(name, state) : early;
    if (!operator.isEmpty()) {
      value = apply(operator, early == null ? read(target) : before, value);
    }
    new Assignments(state).assign(target, result(value), false);
    return value;
  }

  private long conditional(boolean live) {
    long condition = binary(0, live);
    if (!tokens.accept("?")) {
      return condition;
    }
    long ifTrue = sequence(live && condition != 0);
    tokens.expect(":");
    long ifFalse;
    if (bash) {
      descend();
      ifFalse = conditional(live && condition == 0);
      ascend();
    } else {
      ifFalse = assignment(live && condition == 0);
    }
    return condition != 0 ? ifTrue : ifFalse;
  }

  private long binary(int lowest, boolean live) {
    long left = unary(live);
    for (int level = levelOf(tokens.current()); level >= lowest; ) {
      String operator = tokens.advance();
      boolean logical = operator.equals("&&") || operator.equals("||");
      boolean decided = logical && (left == 0) == operator.equals("&&");
      if (logical && bash) {
        startOperand();
      }
      descend();
      long right = binary(operator.equals("**") ? level : level + 1, live && !decided);
      ascend();
      left = live ? apply(operator, left, right) : 0;
      level = levelOf(tokens.current());
    }
    return left;
  }

  /** Each side of {@code (( lines == 3 && bytes == 40 ))} is a check of its own. */
  private void startOperand() {
    state.budget().step(measurements.size() + (long) earlier.size());
    earlier = Measurements.derive(earlier, measurements);
    measurements = written;
    lossy = false;
  }

  /** Returns how tightly a binary operator binds, or -1 for any other token. */
  private static int levelOf(String operator) {
    return switch (operator) {
      case "||" -> 0;
      case "&&" -> 1;
      case "|" -> 2;
      case "^" -> 3;
      case "&" -> 4;
      case "==", "!=" -> 5;
      case "<=", ">=", "<", ">" -> 6;
      case "<<", ">>" -> 7;
      case "+", "-" -> 8;
      case "*", "/", "%" -> 9;
      case "**" -> 10;
      default -> -1;
    };
  }

  private long unary(boolean live) {
    String first = tokens.advance();
    if (first.equals("(")) {
      long value = sequence(live);
      tokens.expect(")");
      return value;
    }
    if (isIncrement(first) && ArithmeticTokens.isVariable(tokens.current())) {
      String name = tokens.advance();
      return live ? increment(name, first) + amount(first) : 0;
    }
    if (ArithmeticTokens.isVariable(first)) {
      String after = isIncrement(tokens.current()) ? tokens.advance() : null;
      return !live ? 0 : after == null ? read(Reference.of(first, state)) : increment(first, after);
    }
    if (first.length() != 1 || "+-~!".indexOf(first.charAt(0)) < 0) {
      return tokens.constant(first);
    }
    descend();
    long operand = unary(live);
    ascend();
    return switch (first) {
      case "-" -> -operand;
      case "~" -> ~operand;
      case "!" -> truth(operand == 0);
      default -> operand;
    };
  }

  private static boolean isIncrement(String token) {
    return token.equals("++") || token.equals("--");
  }

  private static int amount(String increment) {
    return increment.equals("++") ? 1 : -1;
  }

  /** Returns the value before the change. */
  private long increment(String name, String operator) {
    Reference target = Reference.of(name, state);
    long before = read(target);
    new Assignments(state).assign(target, result(before + amount(operator)), false);
    return before;
  }

  private long apply(String operator, long left, long right) {
    if (!lossy && (operator.equals("==") || operator.equals("!="))) {
      observe(Long.toString(left), Long.toString(right));
    }
    lossy |= !operator.equals("+") && !operator.equals("-") && !operator.equals("*");
    if (right == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw tokens.error("division by zero");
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
      case "**" -> power(left, right);
      default -> left % right;
    };
  }

  private long power(long base, long exponent) {
    if (exponent < 0) {
      throw tokens.error("exponent less than 0");
    }
    long value = 1;
    long square = base;
    for (long bits = exponent; bits > 0; bits >>= 1) {
      value *= (bits & 1) == 0 ? 1 : square;
      square *= square;
    }
    return value;
  }

  private void observe(String left, String right) {
    Observer observer = state.observer();
    if (!observer.comparedWithin(measurements, left, right) && !left.equals(right)) {
      observer.comparedWithin(measurements, right, left);
    }
  }

  private TracedText result(long value) {
    state.budget().step(measurements.size() + (long) earlier.size());
    return new TracedText(
        Long.toString(value),
        lossy
            ? Measurements.derive(earlier, measurements)
            : Measurements.merge(measurements, earlier));
  }

  private static long truth(boolean condition) {
    return condition ? 1 : 0;
  }

  private long read(Reference variable) {
    TracedText value = variable.value(state);
    earlier = Measurements.derive(earlier, variable.restsOn(state));
    if (value == null) {
      if (bash && state.environment.has('u') && !variable.variable(state).isSet()) {
        throw new ShellError(variable.name() + ": parameter not set");
      }
      return 0;
    }
    if (value.isUnknown() || Steering.tellsUser(variable.name(), value.value())) {
      state.files().guessed();
    }
    String text = value.value();
    state.budget().step(text.length() + (long) value.measurements().size() + measurements.size());
    measurements = Measurements.merge(measurements, value.measurements());
    if (!bash || Spelling.smallNumber(text) >= 0) {
      return text.isBlank() ? 0 : tokens.constant(text.strip());
    }
    ArithmeticTokens outer = tokens;
    tokens = new ArithmeticTokens(text, true, state.budget());
    long number = whole();
    tokens = outer;
    return number;
  }
}
