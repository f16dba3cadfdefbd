package org.safeshar.sets.waiting;

import java.io.IOException;
import java.time.Duration;

/** The timeout has ended a piece of work, or may have, so its result says nothing of the parts. */
public final class OutOfTimeException extends IOException {
  private static final long serialVersionUID = 1L;

  private final boolean temporary;

  private OutOfTimeException(String message, boolean temporary) {
    super(message);
    this.temporary = temporary;
  }

  /** The work itself took the time, and would again. */
  static OutOfTimeException overLimit(Duration timeout) {
    return new OutOfTimeException(
        "passed the limit of " + seconds(timeout) + "; raise it with --timeout", false);
  }

  /** The time went on waiting, for a lock or a processor. */
  static OutOfTimeException busy(Duration timeout) {
    return new OutOfTimeException(
        "other runs kept this one waiting beyond its " + seconds(timeout), true);
  }

  private static String seconds(Duration time) {
    return time.toMillis() / 1000.0 + " seconds";
  }

  /** Returns whether the same message can succeed later. */
  public boolean isTemporary() {
    return temporary;
  }
}
