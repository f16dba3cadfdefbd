package org.safeshar.machine;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** Compares the bytes that a run has handled with those of a payload, without reading if it can. */
public final class Overlap {
  private Overlap() {}

  /** Returns whether two sequences are equal. */
  public static boolean same(Bytes one, Bytes other, Budget budget) {
    return one.length() == other.length() && holdsAt(one, 0, other, budget);
  }

  /** Returns whether a sequence is a slice of another, or is how that begins or ends. */
  public static boolean contains(Bytes whole, Bytes part, Budget budget) {
    return whole.offsetOf(part) >= 0
        || holdsAt(whole, 0, part, budget)
        || holdsAt(whole, whole.length() - part.length(), part, budget);
  }

  /** Returns whether a sequence has another at an offset. */
  public static boolean holdsAt(Bytes whole, long offset, Bytes part, Budget budget) {
    if (offset < 0 || offset + part.length() > whole.length()) {
      return false;
    }
    if (whole.offsetOf(part) == offset) {
      return true;
    }
    long mismatch = whole.slice(offset, offset + part.length()).mismatch(part);
    budget.scan(mismatch < 0 ? part.length() : mismatch);
    return mismatch < 0;
  }
}
