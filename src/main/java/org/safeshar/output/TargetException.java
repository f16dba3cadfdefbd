package org.safeshar.output;

import java.io.IOException;

/** The target folder can't be made or opened, for the reason in the message. */
public final class TargetException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Takes its message from the cause. */
  public TargetException(IOException cause) {
    super(Failures.reason(cause), cause);
  }
}
