package org.safeshar.shell;

/** An error after which a non-interactive sh exits, such as a failed {@code ${name?}}. */
final class ShellError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  static final int STATUS = 2;

  private final boolean abandonsCommand;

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

  boolean abandonsCommand() {
    return abandonsCommand;
  }
}
