package org.safeshar.syntax;

import org.safeshar.bytes.Bytes;

/** A redirection of one descriptor. */
public sealed interface Redirect {
  /** Returns the descriptor that is redirected. */
  int descriptor();

  /** What is done with the word after the operator. */
  enum Mode {
    READ,
    WRITE,
    CLOBBER,
    APPEND,
    READ_WRITE,
    DUPLICATE
  }

  /** A redirection to a file or to another descriptor. */
  record Target(int descriptor, Mode mode, Word word) implements Redirect {}

  /**
   * A here-document.
   *
   * @param descriptor the descriptor that reads it
   * @param delimiter the line that ends it
   * @param body a slice of the input, before tabs are stripped or anything is expanded
   * @param expands whether the delimiter was unquoted
   * @param stripsTabs whether the operator was {@code <<-}
   * @param terminated whether the delimiter was found
   * @param line the line on which the body starts
   */
  record HereDocument(
      int descriptor,
      String delimiter,
      Bytes body,
      boolean expands,
      boolean stripsTabs,
      boolean terminated,
      long line)
      implements Redirect {}
}
