package org.safeshar.syntax;

import org.antlr.v4.runtime.CommonToken;
import org.jspecify.annotations.Nullable;

/** A token that knows its line in the user's input, and for a here-document its body. */
final class ShellToken extends CommonToken {
  private static final long serialVersionUID = 1L;

  final long sourceLine;

  /** Whether this is a "(" with another directly behind it. */
  boolean doubled;

  transient @Nullable PendingHereDocument hereDocument;

  ShellToken(int type, String text, long sourceLine) {
    super(type, text);
    this.sourceLine = sourceLine;
  }
}
