package org.safeshar.sets.waiting;

import java.io.IOException;
import org.safeshar.model.Limits;

/** What one call may spend on the stores that it uses. It serves one thread. */
public final class StoreTerms {
  /** How many sets one mail message may start or add to. */
  public static final int SETS_PER_MESSAGE = 8;

  private static final int STORED_PER_MESSAGE_BYTE = 20;
  private static final long STORED_PER_MESSAGE = 128 << 10;

  private final Deadline deadline;
  private final boolean fromStranger;
  private int setsLeft;
  private long bytesLeft;

  private StoreTerms(Limits limits, WorkClock clock, boolean fromStranger, int sets, long bytes) {
    this.deadline = new Deadline(limits, clock, fromStranger);
    this.fromStranger = fromStranger;
    this.setsLeft = sets;
    this.bytesLeft = bytes;
  }

  /** Starts the clock for inputs that the user chose, which may fill a store. */
  public static StoreTerms of(Limits limits) {
    return new StoreTerms(limits, new WorkClock(), false, Integer.MAX_VALUE, Long.MAX_VALUE);
  }

  /** Starts the clock for a message that anyone may have sent. */
  public static StoreTerms ofMessage(Limits limits, long size, WorkClock clock) {
    long bytes = STORED_PER_MESSAGE + STORED_PER_MESSAGE_BYTE * size;
    return new StoreTerms(limits, clock, true, SETS_PER_MESSAGE, bytes);
  }

  /** Returns the time that the call has. */
  public Deadline deadline() {
    return deadline;
  }

  boolean isFromStranger() {
    return fromStranger;
  }

  /** Pays for what a set adds to a store. */
  void charge(long bytes) throws IOException {
    if (bytes == 0) {
      return;
    }
    if (setsLeft == 0 || bytes > bytesLeft) {
      throw new IOException(
          "one message may add to "
              + SETS_PER_MESSAGE
              + " sets, and "
              + STORED_PER_MESSAGE_BYTE
              + " times its size");
    }
    setsLeft--;
    bytesLeft -= bytes;
  }
}
