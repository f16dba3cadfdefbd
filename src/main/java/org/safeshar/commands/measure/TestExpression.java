package org.safeshar.commands.measure;

import java.util.List;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;

/** Parses and evaluates the operands of {@code test}. As in dash, every primary is evaluated. */
final class TestExpression {
  private final List<TracedText> words;
  private final Invocation call;
  private int next;
  private int end;

  TestExpression(List<TracedText> words, Invocation call) {
    this.words = words;
    this.call = call;
    this.end = words.size();
  }

  boolean evaluate() {
    observeVanishedOperand(words, call);
    // POSIX decides by the number of operands, up to four.
    boolean negated = false;
    while (left() == 4 || (left() == 3 && !TestPrimaries.isBinary(word(1)))) {
      if (word(0).equals("(") && word(left() - 1).equals(")")) {
        end--;
      } else if (word(0).equals("!")) {
        negated = !negated;
      } else {
        break;
      }
      next++;
    }
    boolean result = left() > 0 && or(0);
    if (left() > 0) {
      throw new UsageException(
          Measuring.TROUBLE, words.get(next - 1).value() + ": unexpected operator");
    }
    return result != negated;
  }

  // An unquoted count of a missing file leaves no operand at all.
  static void observeVanishedOperand(List<TracedText> words, Invocation call) {
    boolean leads = words.size() == 2 && TestPrimaries.isEquality(words.get(0).value());
    if (words.size() == 2 && leads != TestPrimaries.isEquality(words.get(1).value())) {
      call.observer().compared(words.get(leads ? 1 : 0), TracedText.EMPTY);
    }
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
    if (left() == 0) {
      return false;
    }
    String first = word(0);
    if (left() > 1 && first.equals("!") && !(left() == 3 && TestPrimaries.isBinary(word(1)))) {
      next++;
      return !primary(depth + 1);
    }
    if (left() > 2 && TestPrimaries.isBinary(word(1)) && !(first.equals("(") && left() > 3)) {
      next += 3;
      return TestPrimaries.binary(call, words.get(next - 3), word(-2), words.get(next - 1));
    }
    if (left() > 1 && accept("(")) {
      boolean result = !word(0).equals(")") && or(depth + 1);
      if (!accept(")")) {
        throw new UsageException(Measuring.TROUBLE, "closing paren expected");
      }
      return result;
    }
    if (left() > 1 && TestPrimaries.isUnary(first)) {
      next += 2;
      return TestPrimaries.unary(call, first.charAt(1), word(-1));
    }
    if (left() == 2 && TestPrimaries.isBinary(word(1))) {
      throw new UsageException(Measuring.TROUBLE, word(1) + ": argument expected");
    }
    next++;
    return !first.isEmpty();
  }

  private boolean accept(String operator) {
    boolean found = left() > 0 && word(0).equals(operator);
    next += found ? 1 : 0;
    return found;
  }

  private String word(int ahead) {
    return words.get(next + ahead).value();
  }

  private int left() {
    return end - next;
  }
}
