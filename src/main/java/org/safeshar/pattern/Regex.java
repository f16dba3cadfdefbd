package org.safeshar.pattern;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;

/**
 * A compiled POSIX regular expression on bytes, for use with a {@link Matcher}. It is immutable.
 *
 * <p>GNU's {@code \+ \? \| \w \W \s \S \b \B \< \> \` \'} are understood.
 */
public final class Regex {
  /** No flags: the basic syntax. */
  public static final int BASIC = 0;

  /** The extended syntax. */
  public static final int EXTENDED = 1;

  /** Every character stands for itself. */
  public static final int FIXED = 2;

  /** Letters match in either case. */
  public static final int IGNORE_CASE = 4;

  /** {@code ^} and {@code $} also match next to a line feed. */
  public static final int MULTILINE = 8;

  /** A match must have no letter, digit or underscore on either side. */
  public static final int WHOLE_WORDS = 16;

  /** A match must span the text. */
  public static final int WHOLE_TEXT = 32;

  /** The most heap that a character of a pattern takes, for callers who keep many patterns. */
  public static final int BYTES_PER_CHARACTER = 200;

  private static final int STEPS_PER_CHARACTER = 24;

  final StateGraph graph;
  final boolean ignoreCase;
  final boolean anchored;
  final @Nullable BitSet firstBytes;

  /** The byte that every match begins with, or -1. */
  final int firstByte;

  private final int groups;

  private Regex(StateGraph graph, int groups, boolean ignoreCase) {
    this.graph = graph;
    this.groups = groups;
    this.ignoreCase = ignoreCase;
    anchored =
        graph.start.kind == MatchState.Kind.ANCHOR && graph.start.anchor == Term.Anchor.TEXT_START;
    firstBytes = anchored ? null : graph.firstBytes();
    firstByte = firstBytes != null && firstBytes.cardinality() == 1 ? firstBytes.nextSetBit(0) : -1;
  }

  /**
   * Compiles a pattern that holds one byte in each character.
   *
   * @throws PatternException if it is malformed
   */
  public static Regex compile(String pattern, int flags, Budget budget) {
    long heap = (long) BYTES_PER_CHARACTER * pattern.length();
    budget.hold(heap);
    try {
      budget.step(STEPS_PER_CHARACTER * (pattern.length() + 1L));
      RegexParser parser = new RegexParser(pattern, flags, budget);
      Term term = parser.parse();
      StateGraph graph = new StateGraph(term, parser.groups(), budget);
      return new Regex(graph, parser.groups(), (flags & IGNORE_CASE) != 0);
    } finally {
      budget.release(heap);
    }
  }

  /** Returns the number of parenthesised groups. */
  public int groups() {
    return groups;
  }
}
