package org.safeshar.syntax;

/** Lets a caller have English read as it was meant, where sh would see an open quote. */
public interface Leniency {
  /** Shows the byte at a position, or -1 outside the text. */
  interface Source {
    int at(long position);
  }

  /** Returns where the comment ends that the colon here begins, or -1 if it begins a command. */
  long endOfColonComment(Source text, long colon, boolean nested);

  /** Returns whether the byte here is an apostrophe, and no quote. */
  boolean isApostrophe(Source text, long position);
}
