package org.safeshar.commands.basic;

import java.math.BigInteger;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.text.Ordering;
import org.safeshar.commands.text.Patterns;
import org.safeshar.pattern.Cursor;
import org.safeshar.pattern.Matcher;
import org.safeshar.pattern.Regex;

/** Evaluates expr's arguments as it parses them. */
final class ExprEvaluator {
  private static final int INVALID = 2;

  private final Invocation call;
  private final Budget budget;
  private final List<String> words;
  private int next;

  // False within an operand that | or & doesn't need, where only syntax counts.
  private boolean live = true;

  ExprEvaluator(Invocation call, List<String> words) {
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

  String evaluate() {
    String value = binary(1, 0);
    if (next < words.size()) {
      throw new UsageException(
          INVALID, "syntax error: unexpected argument '" + words.get(next) + "'");
    }
    return value;
  }

  private int precedenceAhead() {
    return switch (next < words.size() ? words.get(next) : "") {
      case "|" -> 1;
      case "&" -> 2;
      case "<", "<=", "=", "==", "!=", ">=", ">" -> 3;
      case "+", "-" -> 4;
      case "*", "/", "%" -> 5;
      case ":" -> 6;
      default -> 0;
    };
  }

  private String binary(int lowest, int depth) {
    String left = operand(depth);
    for (int level = precedenceAhead(); level >= lowest; level = precedenceAhead()) {
      String operator = words.get(next++);
      budget.step(left.length());
      boolean wasLive = live;
      live &= level > 2 || isNull(left) == operator.equals("|");
      String right = binary(level + 1, depth);
      live = wasLive;
      left = live ? apply(left, operator, right) : left;
    }
    return left;
  }

  private String operand(int depth) {
    budget.requireDepth(depth);
    String word = word();
    return switch (word) {
      case "(" -> {
        String value = binary(1, depth + 1);
        if (!word().equals(")")) {
          throw new UsageException(INVALID, "syntax error: expecting ')'");
        }
        yield value;
      }
      case ")" -> throw new UsageException(INVALID, "syntax error: unexpected ')'");
      case "+" -> word();
      case "length" -> Integer.toString(operand(depth + 1).length());
      case "match" -> match(operand(depth + 1), operand(depth + 1));
      case "index" -> index(operand(depth + 1), operand(depth + 1));
      case "substr" -> substring(operand(depth + 1), operand(depth + 1), operand(depth + 1));
      default -> word;
    };
  }

  private String word() {
    if (next == words.size()) {
      throw new UsageException(INVALID, "syntax error: missing argument");
    }
    budget.step(4L + words.get(next).length());
    return words.get(next++);
  }

  private String apply(String left, String operator, String right) {
    return switch (operator) {
      case "|" -> {
        String chosen = isNull(left) ? right : left;
        yield isNull(chosen) ? "0" : chosen;
      }
      case "&" -> isNull(left) || isNull(right) ? "0" : left;
      case ":" -> match(left, right);
      case "+", "-", "*", "/", "%" -> calculate(integer(left), operator, integer(right)).toString();
      default -> {
        int order =
            isInteger(left) && isInteger(right)
                ? integer(left).compareTo(integer(right))
                : left.compareTo(right);
        yield Ordering.holds(operator, order) ? "1" : "0";
      }
    };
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
    Regex regex = Patterns.compile(call, pattern, Regex.BASIC);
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
