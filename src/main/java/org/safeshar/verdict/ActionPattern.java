package org.safeshar.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A line of expected actions, as a glob whose wildcards also match blanks and slashes. A backslash
 * escapes only what is special, since the words of actions are full of {@code \n} and its like.
 */
final class ActionPattern {
  private static final String ESCAPABLE = "*?[#\\";

  /** The stretches between the stars, with a test for each character. */
  private final List<List<IntPredicate>> stretches = new ArrayList<>();

  private final StringBuilder prefix = new StringBuilder();
  private boolean literal = true;

  ActionPattern(String line) {
    int[] text = line.codePoints().toArray();
    List<IntPredicate> stretch = new ArrayList<>();
    stretches.add(stretch);
    for (int at = 0; at < text.length; at++) {
      int close = text[at] == '[' ? endOfBracket(text, at) : -1;
      literal &= text[at] != '*' && text[at] != '?' && close < 0;
      if (text[at] == '*') {
        stretch = new ArrayList<>();
        stretches.add(stretch);
      } else if (text[at] == '?') {
        stretch.add(any -> true);
      } else if (close >= 0) {
        stretch.add(bracket(text, at + 1, close));
        at = close;
      } else {
        boolean escapes =
            text[at] == '\\' && at + 1 < text.length && ESCAPABLE.indexOf(text[at + 1]) >= 0;
        int wanted = text[escapes ? ++at : at];
        stretch.add(any -> any == wanted);
        prefix.append(literal ? Character.toString(wanted) : "");
      }
    }
  }

  private static boolean negates(int character) {
    return character == '!' || character == '^';
  }

  /** Returns where the bracket closes, or -1 if it is an ordinary character. */
  private static int endOfBracket(int[] text, int open) {
    int first = open + (open + 1 < text.length && negates(text[open + 1]) ? 2 : 1);
    for (int at = first + 1; at < text.length; at++) {
      if (text[at] == ']') {
        return at;
      }
    }
    return -1;
  }

  private static IntPredicate bracket(int[] text, int start, int end) {
    boolean negated = negates(text[start]);
    return any -> {
      for (int at = negated ? start + 1 : start; at < end; at++) {
        int low = text[at];
        at += at + 2 < end && text[at + 1] == '-' ? 2 : 0;
        if (any >= low && any <= text[at]) {
          return !negated;
        }
      }
      return negated;
    };
  }

  /** Returns whether the line has no wildcard. */
  boolean isLiteral() {
    return literal;
  }

  /** Returns the text before the first wildcard. */
  String prefix() {
    return prefix.toString();
  }

  /** Puts each stretch at the first place that fits and never goes back, so the time is linear. */
  boolean matches(int[] action) {
    List<IntPredicate> first = stretches.get(0);
    List<IntPredicate> last = stretches.get(stretches.size() - 1);
    int end = action.length - last.size();
    if (stretches.size() == 1) {
      return end == 0 && fits(first, action, 0);
    }
    if (end < first.size() || !fits(first, action, 0) || !fits(last, action, end)) {
      return false;
    }
    int at = first.size();
    for (List<IntPredicate> stretch : stretches.subList(1, stretches.size() - 1)) {
      while (at + stretch.size() <= end && !fits(stretch, action, at)) {
        at++;
      }
      at += stretch.size();
      if (at > end) {
        return false;
      }
    }
    return true;
  }

  private static boolean fits(List<IntPredicate> stretch, int[] action, int start) {
    for (int i = 0; i < stretch.size(); i++) {
      if (!stretch.get(i).test(action[start + i])) {
        return false;
      }
    }
    return true;
  }
}
