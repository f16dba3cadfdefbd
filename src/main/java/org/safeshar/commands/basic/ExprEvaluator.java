package org.safeshar.commands.basic;

import java.math.BigInteger;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.text.Ordering;
import org.safeshar.commands.text.RegexArguments;
import org.safeshar.pattern.Cursor;
import org.safeshar.pattern.Matcher;
import org.safeshar.pattern.Regex;

/** Evaluates expr's arguments as it parses them. */
final class ExprEvaluator {
  private static final int INVALID = 2;
  private static final TracedText ZERO = TracedText.of("0");

  private final Invocation call;
  private final Budget budget;
  private final List<TracedText> words;
  private int next;

  // False within an operand that | or & doesn't need, where only syntax counts.
  private boolean live = true;

  ExprEvaluator(Invocation call, List<TracedText> words) {
    this.call = call;
    this.budget = call.budget();
    this.words = words;
  }

  /** Returns whether a value counts as false: empty, or zero. */
  static boolean isNull(String value) {
    Cursor in = new Cursor(value);
    boolean signed = in.take("-");
    return (!in.takeWhile("0").isEmpty() || !signed) && in.atEnd();
  }

  TracedText evaluate() {
    TracedText value = binary(1, 0);
    if (next < words.size()) {
      throw new UsageException(
          INVALID, "syntax error: unexpected argument '" + words.get(next).value() + "'");
    }
    return value;
  }

  private int precedenceAhead() {
    return switch (next < words.size() ? words.get(next).value() : "") {
      case "|" -> 1;
      case "&" -> 2;
      case "<", "<=", "=", "==", "!=", ">=", ">" -> 3;
      case "+", "-" -> 4;
      case "*", "/", "%" -> 5;
      case ":" -> 6;
      default -> 0;
    };
  }

  private TracedText binary(int lowest, int depth) {
    TracedText left = operand(depth);
    for (int level = precedenceAhead(); level >= lowest; level = precedenceAhead()) {
      String operator = word().value();
      budget.step(left.value().length());
      boolean wasLive = live;
      live &= level > 2 || isNull(left.value()) == operator.equals("|");
      TracedText right = binary(level + 1, depth);
      live = wasLive;
      left = live ? apply(left, operator, right) : left;
    }
    return left;
  }

  private TracedText operand(int depth) {
    budget.requireDepth(depth);
    TracedText word = word();
    return switch (word.value()) {
      case "(" -> {
        TracedText value = binary(1, depth + 1);
        if (!word().value().equals(")")) {
          throw new UsageException(INVALID, "syntax error: expecting ')'");
        }
        yield value;
      }
      case ")" -> throw new UsageException(INVALID, "syntax error: unexpected ')'");
      case "+" -> word();
      case "length" -> TracedText.of(Integer.toString(string(depth).length()));
      case "index" -> TracedText.of(index(string(depth), string(depth)));
      case "match" -> apply(operand(depth + 1), ":", operand(depth + 1));
      case "substr" -> {
        TracedText whole = operand(depth + 1);
        yield new TracedText(
            substring(whole.value(), string(depth), string(depth)), whole.measurements());
      }
      default -> word;
    };
  }

  private String string(int depth) {
    return operand(depth + 1).value();
  }

  private TracedText word() {
    if (next == words.size()) {
      throw new UsageException(INVALID, "syntax error: missing argument");
    }
    budget.step(4L + words.get(next).value().length());
    return words.get(next++);
  }

  private TracedText apply(TracedText left, String operator, TracedText right) {
    return switch (operator) {
      case "|" -> {
        TracedText chosen = isNull(left.value()) ? right : left;
        yield isNull(chosen.value()) ? ZERO : chosen;
      }
      case "&" -> isNull(left.value()) || isNull(right.value()) ? ZERO : left;
      case ":" -> {
        String matched = match(left.value(), right.value());
        call.observer().searched(left, "^" + right.value(), !isNull(matched));
        // Without a group, the result is a length.
        yield right.value().contains("\\(")
            ? new TracedText(matched, left.measurements())
            : TracedText.of(matched);
      }
      // A quotient or a remainder no longer tells the count that it came from.
      case "/", "%" ->
          TracedText.of(
              calculate(integer(left.value()), operator, integer(right.value())).toString());
      case "+", "-", "*" -> {
        BigInteger result = calculate(integer(left.value()), operator, integer(right.value()));
        budget.step(left.measurements().size() + (long) right.measurements().size());
        yield new TracedText(
            result.toString(), Measurements.merge(left.measurements(), right.measurements()));
      }
      default -> {
        boolean equality = operator.equals("=") || operator.equals("==") || operator.equals("!=");
        boolean checkPassed = equality && call.observer().compared(left, right);
        int order = checkPassed ? 0 : compare(left.value(), right.value());
        yield Ordering.holds(operator, order) ? TracedText.of("1") : ZERO;
      }
    };
  }

  private int compare(String left, String right) {
    return isInteger(left) && isInteger(right)
        ? integer(left).compareTo(integer(right))
        : left.compareTo(right);
  }

  private static BigInteger calculate(BigInteger left, String operator, BigInteger right) {
    if (right.signum() == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw new UsageException(INVALID, "division by zero");
    }
    return switch (operator) {
      case "+" -> left.add(right);
      case "-" -> left.subtract(right);
      case "*" -> left.multiply(right);
      case "/" -> left.divide(right);
      default -> left.remainder(right);
    };
  }

  private static boolean isInteger(String value) {
    Cursor in = new Cursor(value);
    in.take("-");
    return in.number(-1) >= 0 && in.atEnd();
  }

  private BigInteger integer(String value) {
    if (!isInteger(value)) {
      throw new UsageException(INVALID, "non-integer argument");
    }
    // Reading, multiplying and printing big numbers all take quadratic time.
    long length = value.length();
    budget.step(20 + 4 * length + length * length / 32);
    return new BigInteger(value);
  }

  private String match(String text, String pattern) {
    if (!live) {
      return text;
    }
    Regex regex = RegexArguments.compile(call, pattern, Regex.BASIC);
    Matcher matcher = new Matcher(budget);
    matcher.reset(text);
    boolean found = matcher.lookingAt(regex);
    if (regex.groups() == 0) {
      return Integer.toString(found ? matcher.end(0) : 0);
    }
    return found && matcher.start(1) >= 0 ? text.substring(matcher.start(1), matcher.end(1)) : "";
  }

  private String index(String text, String characters) {
    budget.step(text.length());
    budget.scan((long) text.length() * characters.length());
    int before = new Cursor(text).takeUntil(characters).length();
    return Integer.toString(before == text.length() ? 0 : before + 1);
  }

  private String substring(String text, String position, String length) {
    budget.scan(text.length());
    long start = isInteger(position) ? new Cursor(position).number(0) - 1 : -1;
    long count = isInteger(length) ? new Cursor(length).number(0) : 0;
    return start < 0 || start >= text.length()
        ? ""
        : text.substring((int) start, (int) Math.min(text.length(), start + count));
  }
}
