package org.safeshar.bytes;

import org.safeshar.model.Limit;

/** Ends a job that passed a limit, or the reading of a part that shows no archive. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message names the value and the flag that raises it. */
  public LimitException(Limit limit, long value) {
    this(value + " " + limit.unit(), limit.flag());
  }

  LimitException(String amount, String flag) {
    super("passed the limit of " + amount + "; raise it with " + flag, null, false, false);
  }
}
