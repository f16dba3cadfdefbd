package org.safeshar.pattern;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.pattern.MatchState.Kind;

/** A pattern that only tests a fixed number of bytes at the start of a line, as {@code ^X} does. */
public final class Prefix {
  private static final int LONGEST = 256;

  private final boolean[][] allowed;
  private final boolean anchored;
  private final boolean capturesRest;

  private Prefix(List<BitSet> sets, boolean anchored, boolean capturesRest) {
    this.allowed = new boolean[sets.size()][256];
    for (int i = 0; i < allowed.length; i++) {
      for (int c = sets.get(i).nextSetBit(0); c >= 0; c = sets.get(i).nextSetBit(c + 1)) {
        allowed[i][c] = c != '\n';
      }
    }
    this.anchored = anchored;
    this.capturesRest = capturesRest;
  }

  /** Returns the prefix that a pattern amounts to on a single line, or null if there is none. */
  public static @Nullable Prefix of(Regex regex) {
    MatchState state = regex.graph.start;
    boolean anchored = is(state, Term.Anchor.TEXT_START);
    List<BitSet> sets = new ArrayList<>();
    for (state = anchored ? state.next : state; state.kind == Kind.BYTE; state = state.next) {
      // Without an anchor, only dots are sure to match at the start if they match at all.
      if ((!anchored && !takesAnyByte(state)) || sets.size() == LONGEST) {
        return null;
      }
      sets.add(state.set);
    }
    boolean capturesRest = regex.groups() == 1 && isRestOfLine(state);
    return capturesRest || state.kind == Kind.ACCEPT
        ? new Prefix(sets, anchored, capturesRest)
        : null;
  }

  private static boolean isRestOfLine(MatchState open) {
    MatchState run = open.next;
    MatchState close = run.next;
    MatchState last = is(close.next, Term.Anchor.TEXT_END) ? close.next.next : close.next;
    return open.kind == Kind.SAVE
        && takesAnyByte(run)
        && run.min == 0
        && run.max == Term.UNBOUNDED
        && close.kind == Kind.SAVE
        && last.kind == Kind.ACCEPT;
  }

  private static boolean takesAnyByte(MatchState state) {
    return state.set.cardinality() == 256;
  }

  private static boolean is(MatchState state, Term.Anchor anchor) {
    return state.kind == Kind.ANCHOR && state.anchor == anchor;
  }

  /** Returns how many bytes are tested. */
  public int length() {
    return allowed.length;
  }

  /** Returns whether the pattern begins with {@code ^}, and so matches a line at most once. */
  public boolean anchored() {
    return anchored;
  }

  /** Returns whether the pattern goes on to take the rest of the line as its only group. */
  public boolean capturesRest() {
    return capturesRest;
  }

  /** Returns whether a range begins with the prefix. It may reach past the line's line feed. */
  public boolean matches(byte[] array, int from, int to) {
    if (to - from < allowed.length) {
      return false;
    }
    for (int i = 0; i < allowed.length; i++) {
      if (!allowed[i][array[from + i] & 0xFF]) {
        return false;
      }
    }
    return true;
  }
}
