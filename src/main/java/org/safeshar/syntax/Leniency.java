package org.safeshar.syntax;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/** Lets a caller have English read as it was meant, where sh would see an open quote. */
public interface Leniency {
  /** Shows the byte at a position, or -1 outside the text. */
  interface Source {
    int at(long position);
  }

  /** Returns where the comment ends that the colon here begins, or -1 if it begins a command. */
  long endOfColonComment(Source text, long colon, boolean nested);

  /** A here-document's end that sh would miss: how long its body is, and where the text goes on. */
  record OddEnd(long bodyLength, long next) {}

  /**
   * Looks for such an end, down to the first line that is the delimiter itself.
   *
   * @param word the delimiter as it was written, with its quotes
   * @param unclosed whether the delimiter is known never to come
   */
  @Nullable OddEnd oddEnd(Bytes body, String delimiter, String word, boolean unclosed);

  /** Returns whether the byte here is an apostrophe, and no quote. */
  boolean isApostrophe(Source text, long position);
}
