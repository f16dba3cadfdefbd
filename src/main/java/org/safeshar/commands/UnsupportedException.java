package org.safeshar.commands;

/** An option or construct that is not implemented. It blocks the job; it is never ignored. */
public final class UnsupportedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Names the thing, as in "the option -z", with one byte in each character. */
  public UnsupportedException(String what) {
    super(what, null, false, false);
  }
}
