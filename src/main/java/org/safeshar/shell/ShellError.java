package org.safeshar.shell;

/** An error after which a non-interactive sh exits, such as a failed {@code ${name?}}. */
final class ShellError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  static final int STATUS = 2;

  /** The message holds one byte in each character. */
  ShellError(String message) {
    super(message.substring(0, Math.min(message.length(), 300)), null, false, false);
  }
}
