package org.safeshar.shell;

/** Leaves commands that are under way. */
final class Jump extends RuntimeException {
  private static final long serialVersionUID = 1L;

  enum Kind {
    BREAK,
    CONTINUE,
    RETURN,
    EXIT
  }

  final Kind kind;

  /** How many loops to leave, or the exit status. */
  final int value;

  Jump(Kind kind, int value) {
    super(null, null, false, false);
    this.kind = kind;
    this.value = value;
  }
}
