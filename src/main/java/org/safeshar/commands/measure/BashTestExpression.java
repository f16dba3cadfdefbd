package org.safeshar.commands.measure;

import java.util.List;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;

/** Parses and evaluates the operands of bash's {@code test}, which is stricter than dash's. */
final class BashTestExpression {
  private final List<TracedText> words;
  private final Invocation call;
  private final TestCommand.Bash shell;
  private int next;

  BashTestExpression(List<TracedText> words, Invocation call, TestCommand.Bash shell) {
    this.words = words;
    this.call = call;
    this.shell = shell;
  }

  boolean evaluate() {
    TestExpression.observeVanishedOperand(words, call);
    return byCount(0, words.size());
  }

  /** POSIX decides by the number of operands, up to four. */
  private boolean byCount(int first, int count) {
    if (count < 2) {
      return count == 1 && !word(first).isEmpty();
    } else if (count == 3 && isBinary(word(first + 1))) {
      return binary(first);
    } else if (count == 3 && (word(first + 1).equals("-a") || word(first + 1).equals("-o"))) {
      boolean left = byCount(first, 1);
      return left == word(first + 1).equals("-a") ? byCount(first + 2, 1) : left;
    } else if (count <= 4 && word(first).equals("!")) {
      return !byCount(first + 1, count - 1);
    } else if (count == 2 && isUnary(word(first))) {
      return unary(first);
    } else if (count <= 4
        && count > 2
        && word(first).equals("(")
        && word(first + count - 1).equals(")")) {
      return byCount(first + 1, count - 2);
    } else if (count < 4) {
      throw misuse(word(first + count - 2) + ": operator expected");
    }
    boolean result = or(0);
    if (next < words.size()) {
      throw misuse("too many arguments");
    }
    return result;
  }

  private boolean or(int depth) {
    boolean result = and(depth);
    while (accept("-o")) {
      result |= and(depth);
    }
    return result;
  }

  private boolean and(int depth) {
    boolean result = primary(depth);
    while (accept("-a")) {
      result &= primary(depth);
    }
    return result;
  }

  private boolean primary(int depth) {
    call.budget().requireDepth(depth);
    call.budget().step(5);
    int first = next;
    if (first == words.size()) {
      throw misuse("argument expected");
    } else if (accept("!")) {
      return !primary(depth + 1);
    } else if (accept("(")) {
      boolean result = or(depth + 1);
      if (!accept(")")) {
        throw misuse("`)' expected");
      }
      return result;
    }
    int left = words.size() - first;
    int count =
        left > 2 && isBinary(word(first + 1)) ? 3 : left > 1 && isUnary(word(first)) ? 2 : 1;
    next += count;
    return count == 3 ? binary(first) : count == 2 ? unary(first) : !word(first).isEmpty();
  }

  private static boolean isUnary(String word) {
    return TestPrimaries.isUnary(word)
        || (word.length() == 2 && word.charAt(0) == '-' && "aovNR".indexOf(word.charAt(1)) >= 0);
  }

  private static boolean isBinary(String word) {
    return word.equals("==") || TestPrimaries.isBinary(word);
  }

  private boolean unary(int first) {
    char operator = word(first).charAt(1);
    String operand = word(first + 1);
    return switch (operator) {
      case 'o', 'v', 'R' -> shell.holds(operator, operand);
      case 't' -> TestPrimaries.unary(call, 't', "0");
      case 'N' -> throw new UnsupportedException("the operator -N");
      default -> TestPrimaries.unary(call, operator == 'a' ? 'e' : operator, operand);
    };
  }

  private boolean binary(int first) {
    String operator = word(first + 1);
    // A file is newer than one that does not exist.
    if (operator.equals("-nt") || operator.equals("-ot")) {
      boolean newer = operator.equals("-nt");
      if (!TestPrimaries.unary(call, 'e', word(newer ? first + 2 : first))) {
        return TestPrimaries.unary(call, 'e', word(newer ? first : first + 2));
      }
    }
    return TestPrimaries.binary(
        call, words.get(first), operator.equals("==") ? "=" : operator, words.get(first + 2));
  }

  private boolean accept(String operator) {
    boolean found = next < words.size() && word(next).equals(operator);
    next += found ? 1 : 0;
    return found;
  }

  private String word(int index) {
    return words.get(index).value();
  }

  private static UsageException misuse(String message) {
    return new UsageException(Measuring.TROUBLE, message);
  }
}
