package org.safeshar.checks;

import java.util.List;
import org.safeshar.model.Coverage;

/**
 * The checks made on some bytes, and on the pieces they came from. It refers to no bytes, and to a
 * bounded number of ancestors: beyond that, what covers the pieces now is all that is remembered.
 */
final class Lineage {
  private static final int MOST_ANCESTORS = 32;

  private final List<Lineage> pieces;
  private final int size;
  private final boolean joined;
  private Coverage passed = Coverage.NONE;
  private boolean failed;
  private boolean lengthChecked;

  /** Starts the lineage of bytes that come from no others. */
  Lineage() {
    this.pieces = List.of();
    this.size = 1;
    this.joined = false;
  }

  /** Starts the lineage of bytes that were joined, or else decoded, from pieces. */
  Lineage(List<Lineage> pieces, boolean joined) {
    long ancestors = 0;
    for (Lineage piece : pieces) {
      ancestors += piece.size;
    }
    boolean kept = ancestors <= MOST_ANCESTORS;
    this.pieces = kept ? pieces : List.of();
    this.size = kept ? (int) ancestors + 1 : 1;
    this.joined = joined;
    this.passed = kept ? Coverage.NONE : weakest(pieces);
  }

  Coverage coverage() {
    return failed ? Coverage.NONE : stronger(passed, weakest(pieces));
  }

  /** Records a passed check, which has also measured each piece that these bytes contain. */
  void pass(Coverage strength) {
    passed = stronger(passed, strength);
    if (joined) {
      for (Lineage piece : pieces) {
        piece.pass(strength);
      }
    }
  }

  boolean isJoined() {
    return joined;
  }

  void fail() {
    failed = true;
  }

  void noteLengthChecked() {
    lengthChecked = true;
  }

  boolean isLengthChecked() {
    return lengthChecked;
  }

  private static Coverage weakest(List<Lineage> pieces) {
    Coverage weakest = pieces.isEmpty() ? Coverage.NONE : Coverage.DIGEST;
    for (Lineage piece : pieces) {
      Coverage coverage = piece.coverage();
      weakest = coverage.compareTo(weakest) < 0 ? coverage : weakest;
    }
    return weakest;
  }

  private static Coverage stronger(Coverage one, Coverage other) {
    return one.compareTo(other) >= 0 ? one : other;
  }
}
