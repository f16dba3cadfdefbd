package org.safeshar.sets.waiting;

import java.io.IOException;
import java.time.Duration;
import org.safeshar.model.Limits;

/** What one call may spend on the stores that it uses. It serves one thread. */
public final class StoreTerms {
  /** How many sets one mail message may start or add to. */
  public static final int SETS_PER_MESSAGE = 8;

  private static final int STORED_PER_MESSAGE_BYTE = 20;
  private static final long STORED_PER_MESSAGE = 128 << 10;
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

  private final Limits limits;
  private final boolean fromStranger;
  private final long startNanos = System.nanoTime();
  private int setsLeft;
  private long bytesLeft;

  private StoreTerms(Limits limits, boolean fromStranger, int sets, long bytes) {
    this.limits = limits;
    this.fromStranger = fromStranger;
    this.setsLeft = sets;
    this.bytesLeft = bytes;
  }

  /** Starts the clock for inputs that the user chose, which may fill a store. */
  public static StoreTerms of(Limits limits) {
    return new StoreTerms(limits, false, Integer.MAX_VALUE, Long.MAX_VALUE);
  }

  /** Starts the clock for a message that anyone may have sent. */
  public static StoreTerms ofMessage(Limits limits, long size) {
    long bytes = STORED_PER_MESSAGE + STORED_PER_MESSAGE_BYTE * size;
    return new StoreTerms(limits, true, SETS_PER_MESSAGE, bytes);
  }

  /** Returns the limits of the next piece of work, whose timeout is the time that is left. */
  public Limits limits() {
    Duration timeout = limits.timeout().orElse(null);
    if (timeout == null) {
      return limits;
    }
    // Rounded, so that a message still names the timeout that the user set.
    long spent = Duration.ofNanos(System.nanoTime() - startNanos).toMillis() / 100 * 100;
    return limits.withTimeout(Duration.ofMillis(Math.max(1, timeout.toMillis() - spent)));
  }

  /** Returns how long to wait for another run's lock. */
  public Duration patience() {
    return limits().timeout().filter(left -> left.compareTo(LONGEST_WAIT) < 0).orElse(LONGEST_WAIT);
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
