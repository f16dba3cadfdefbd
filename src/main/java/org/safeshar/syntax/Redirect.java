package org.safeshar.syntax;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/** A redirection of one descriptor. */
public sealed interface Redirect {
  /** The lowest descriptor that bash picks for <code>{name}&gt;</code>. */
  int FIRST_PICKED = 10;

  /** Returns the descriptor that is redirected. */
  int descriptor();

  /** Returns the name in <code>{name}&gt;</code>, where the shell picks the descriptor. */
  @Nullable String variable();

  /** What is done with the word after the operator. */
  enum Mode {
    READ,
    WRITE,
    CLOBBER,
    APPEND,
    READ_WRITE,
    DUPLICATE,
    /** {@code <<<}: the word is the content. */
    HERE_STRING
  }

  /** A redirection to a file or to another descriptor. */
  record Target(int descriptor, Mode mode, Word word, @Nullable String variable)
      implements Redirect {}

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
   * @param variable the variable that is given the descriptor, if the shell picks one
   */
  record HereDocument(
      int descriptor,
      String delimiter,
      Bytes body,
      boolean expands,
      boolean stripsTabs,
      boolean terminated,
      long line,
      @Nullable String variable)
      implements Redirect {}
}
