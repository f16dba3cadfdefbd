package org.safeshar.pattern;

import java.util.BitSet;

/** One node of the graph that a {@link Matcher} walks. Only the compiler changes its fields. */
final class MatchState {
  /** What a state does before the walk goes on to {@link #next}. */
  enum Kind {
    /** Consumes one byte of the set. */
    BYTE,
    /** Consumes from min to max bytes of the set, the most first. */
    RUN,
    /** Leaves {@link #other} to be tried later. */
    FORK,
    /** Stores the position in the register. */
    SAVE,
    /** Clears a loop's two registers: its count, and where its last round began. */
    ENTER,
    /** Goes round the body, {@link #other}, from min to max times. */
    LOOP,
    /** Consumes what the group that starts in the register matched. */
    BACK_REFERENCE,
    /** Tests the anchor. */
    ANCHOR,
    /** Ends a match. */
    ACCEPT
  }

  private static final BitSet NO_BYTES = new BitSet(0);

  final Kind kind;
  final int id;
  MatchState next = this;
  MatchState other = this;
  BitSet set = NO_BYTES;
  Term.Anchor anchor = Term.Anchor.TEXT_START;
  int register;
  int min;
  int max;

  /** Its row in the table of positions already tried, for a state where the walk can branch. */
  int row;

  MatchState(Kind kind, int id) {
    this.kind = kind;
    this.id = id;
  }
}
