package org.safeshar.pattern;

import org.safeshar.bytes.Budget;

/** Shell patterns (XCU 2.13), in which a backslash quotes the next byte. */
public final class Glob {
  private Glob() {}

  /** Returns whether a pattern matches the whole of a text. */
  public static boolean matches(String pattern, String text, Budget budget) {
    return matches(pattern, text, 0, text.length(), budget);
  }

  /** Returns whether a pattern matches the whole of a range of a text. */
  public static boolean matches(String pattern, String text, int from, int to, Budget budget) {
    // Only the latest star ever needs to take more, so matching is at worst quadratic.
    int afterStar = -1;
    int starEnd = 0;
    int at = from;
    int next = 0;
    while (at < to || next < pattern.length()) {
      budget.step(2);
      if (next < pattern.length() && pattern.charAt(next) == '*') {
        afterStar = ++next;
        starEnd = at;
        if (next == pattern.length()) {
          return true;
        }
        continue;
      }
      next =
          at < to && next < pattern.length() ? pass(pattern, next, text.charAt(at++), budget) : -1;
      if (next < 0) {
        if (afterStar < 0 || starEnd == to) {
          return false;
        }
        next = afterStar;
        at = ++starEnd;
      }
    }
    return true;
  }

  /** Returns the index after the element that matches a byte, or -1 if it doesn't. */
  private static int pass(String pattern, int index, char c, Budget budget) {
    char element = pattern.charAt(index);
    if (element == '[') {
      Bracket bracket = Bracket.parse(pattern, index, true);
      budget.step(4L * ((bracket == null ? pattern.length() : bracket.end()) - index));
      if (bracket != null) {
        return bracket.matches(c) ? bracket.end() : -1;
      }
    } else if (element == '\\' && index + 1 < pattern.length()) {
      return pattern.charAt(index + 1) == c ? index + 2 : -1;
    }
    return element == '?' || element == c ? index + 1 : -1;
  }

  /** Returns whether a pattern can match anything but its own text. */
  public static boolean hasWildcard(String pattern) {
    int lastClose = pattern.lastIndexOf(']');
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '*' || c == '?' || (c == '[' && lastClose > i + 1)) {
        return true;
      }
      i += c == '\\' ? 1 : 0;
    }
    return false;
  }

  /** Returns the one text that a pattern without wildcards matches. */
  public static String unquote(String pattern) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pattern.length(); i++) {
      boolean quotes = pattern.charAt(i) == '\\' && i + 1 < pattern.length();
      text.append(pattern.charAt(quotes ? ++i : i));
    }
    return text.toString();
  }
}
