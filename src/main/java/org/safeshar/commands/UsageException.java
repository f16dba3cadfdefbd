package org.safeshar.commands;

/** A call that the real utility would reject too. The script sees a message and a status. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  /** The message holds one byte in each character. */
  public UsageException(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  /** Returns the exit status. */
  public int status() {
    return status;
  }
}
