package org.safeshar.syntax;

import java.util.Objects;

/** Text that is not valid shell. */
public final class SyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long line;
  private final boolean atEnd;

  SyntaxException(String message, long line, boolean atEnd) {
    super("syntax error: " + message, null, false, false);
    this.line = line;
    this.atEnd = atEnd;
  }

  /** Returns the line of the error. */
  public long line() {
    return line;
  }

  /** Returns whether the text ended inside a construct. */
  public boolean atEnd() {
    return atEnd;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
