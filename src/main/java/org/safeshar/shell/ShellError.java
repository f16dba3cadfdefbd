package org.safeshar.shell;

/** An error after which a non-interactive sh exits, such as a failed {@code ${name?}}. */
final class ShellError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  static final int STATUS = 2;

  private final boolean abandonsCommand;
  private boolean inArithmetic;

  /** The message holds one byte in each character. */
  ShellError(String message) {
    this(message, false);
  }

  private ShellError(String message, boolean abandonsCommand) {
    super(message.substring(0, Math.min(message.length(), 300)), null, false, false);
    this.abandonsCommand = abandonsCommand;
  }

  /** Returns an error that ends dash, but after which bash goes on with the next statement. */
  static ShellError abandon(String message) {
    return new ShellError(message, true);
  }

  /** Returns one that abandons the command, and does no more even under {@code set -e}. */
  static ShellError ofArithmetic(String message) {
    ShellError error = abandon(message);
    error.inArithmetic = true;
    return error;
  }

  boolean isOfArithmetic() {
    return inArithmetic;
  }

  boolean abandonsCommand() {
    return abandonsCommand;
  }
}
