package org.safeshar.pattern;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;

/** A bracket expression such as {@code [^a-z[:digit:]]}: a set of bytes, in the C locale. */
public final class Bracket {
  private static final int LONGEST_NAME = 8;

  private final String pattern;
  private final boolean glob;
  private boolean bash;
  private boolean ignoreCase;
  private final BitSet members = new BitSet(256);
  private boolean negated;
  private int end;
  private @Nullable String fault;

  private Bracket(String pattern, int start, boolean glob) {
    this.pattern = pattern;
    this.end = start;
    this.glob = glob;
  }

  /**
   * Parses the expression whose {@code [} stands at an index, or returns null if it never closes.
   * The caller charges the characters passed over.
   *
   * @param glob whether {@code !} negates, rather than {@code ^}, and a backslash quotes
   */
  static @Nullable Bracket parse(String pattern, int open, boolean glob) {
    Bracket bracket = new Bracket(pattern, open + 1, glob);
    return bracket.parseMembers() ? bracket : null;
  }

  /** The same for bash's patterns, where {@code ^} negates too. */
  static @Nullable Bracket parseBash(String pattern, int open, boolean ignoreCase) {
    Bracket bracket = new Bracket(pattern, open + 1, true);
    bracket.bash = true;
    bracket.ignoreCase = ignoreCase;
    return bracket.parseMembers() ? bracket : null;
  }

  /** Returns the bytes of a class such as {@code alpha}, or null if there is no such class. */
  public static @Nullable BitSet namedClass(String name) {
    String ranges =
        switch (name) {
          case "alnum" -> "09AZaz";
          case "alpha" -> "AZaz";
          case "blank" -> "\t\t  ";
          case "cntrl" -> "\0\037\177\177";
          case "digit" -> "09";
          case "graph" -> "!~";
          case "lower" -> "az";
          case "print" -> " ~";
          case "punct" -> "!/:@[`{~";
          case "space" -> "\t\r  ";
          case "upper" -> "AZ";
          case "xdigit" -> "09AFaf";
          default -> null;
        };
    if (ranges == null) {
      return null;
    }
    BitSet set = new BitSet(256);
    for (int i = 0; i < ranges.length(); i += 2) {
      set.set(ranges.charAt(i), ranges.charAt(i + 1) + 1);
    }
    return set;
  }

  /** Returns whether a byte, as 0 to 255, is in the set. */
  boolean matches(int byteValue) {
    return members.get(byteValue) != negated;
  }

  /** Returns the index after the closing bracket. */
  int end() {
    return end;
  }

  /** Returns the bytes that are listed, before any negation. */
  BitSet members() {
    return members;
  }

  boolean negated() {
    return negated;
  }

  /** Returns why a regular expression must reject this, or null. A glob is lenient. */
  @Nullable String fault() {
    return fault;
  }

  private boolean parseMembers() {
    negated = at(end) == (glob ? '!' : '^') || (bash && at(end) == '^');
    end += negated ? 1 : 0;
    int first = end;
    while (end < pattern.length()) {
      if (at(end) == ']' && end > first) {
        end++;
        return true;
      }
      if (!parseClass()) {
        parseRange();
      }
    }
    return false;
  }

  private boolean parseClass() {
    if (!pattern.startsWith("[:", end)) {
      return false;
    }
    for (int close = end + 2; close <= end + 2 + LONGEST_NAME; close++) {
      if (pattern.startsWith(":]", close)) {
        String name = pattern.substring(end + 2, close);
        BitSet named = bash ? bashClass(name) : namedClass(name);
        if (named != null) {
          members.or(named);
          end = close + 2;
          return true;
        }
      }
    }
    fault = "Invalid character class name";
    return false;
  }

  /** A class that bash doesn't know is empty. */
  private static BitSet bashClass(String name) {
    BitSet known = namedClass(name.equals("word") ? "alnum" : name);
    BitSet set = known == null ? new BitSet() : known;
    if (name.equals("word")) {
      set.set('_');
    }
    set.set(0, name.equals("ascii") ? 128 : 0);
    return set;
  }

  private void parseRange() {
    int low = parseByte();
    int high = low;
    if (at(end) == '-' && at(end + 1) != ']' && at(end + 1) >= 0) {
      end++;
      high = parseByte();
    }
    if (ignoreCase) {
      for (int c = Ascii.toLower(low); c <= Ascii.toLower(high); c++) {
        if (!Ascii.isUpper(c)) {
          members.set(c);
          members.set(Ascii.toUpper(c));
        }
      }
    } else if (low <= high) {
      members.set(low, high + 1);
    } else {
      fault = "Invalid range end";
    }
  }

  private int parseByte() {
    int kind = at(end + 1);
    if ((bash || !glob) && at(end) == '[' && (kind == '.' || kind == '=')) {
      if (at(end + 3) == kind && at(end + 4) == ']') {
        end += 5;
        return at(end - 3);
      }
      fault = "Invalid collation character";
    }
    if (glob && at(end) == '\\' && kind >= 0) {
      end++;
    }
    return at(end++);
  }

  private int at(int index) {
    return index < pattern.length() ? pattern.charAt(index) & 0xFF : -1;
  }
}
