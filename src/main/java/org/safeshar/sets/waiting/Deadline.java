package org.safeshar.sets.waiting;

import java.io.IOException;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.BudgetedTask;
import org.safeshar.bytes.LimitException;
import org.safeshar.model.Limits;
import org.safeshar.output.pending.Store;

/**
 * Spreads one timeout over the pieces of work of a call, and allows as much again for its waits for
 * locks. It serves one thread.
 *
 * <p>Every other limit gives the same result each time, but a timeout depends on what else the
 * machine does. So nothing that a timeout may have cut short is allowed to reach a store.
 */
public final class Deadline implements Store.Patience {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
  private static final int MOST_ATTEMPTS = 3;
  private static final int PATIENCE_PER_STARVED = 10;
  private static final long SHORTEST_PAUSE_MILLIS = 15;
  private static final long LONGEST_PAUSE_MILLIS = 250;

  /** A piece of work under limits. If it is deferrable, it must be repeatable. */
  public interface Work<T> {
    T within(Limits limits) throws IOException;
  }

  private final Limits limits;
  private final @Nullable Duration timeout;
  private final WorkClock clock;
  private final boolean deferrable;
  private final long startNanos;
  private final long startCpuNanos;
  private Duration waited = Duration.ZERO;
  private Duration wasted = Duration.ZERO;

  /**
   * Starts the clock. Work is deferrable if its caller can try again later, as a mail server can.
   */
  Deadline(Limits limits, WorkClock clock, boolean deferrable) {
    this.limits = limits;
    this.timeout = limits.timeout().orElse(null);
    this.clock = clock;
    this.deferrable = deferrable;
    this.startNanos = clock.nanos();
    this.startCpuNanos = deferrable && BudgetedTask.staysOnThread(limits) ? clock.cpuNanos() : -1;
  }

  /** Returns the limits of the next piece of work, whose timeout is the time that is left. */
  public Limits limits() {
    if (timeout == null) {
      return limits;
    }
    // Rounded, so that a message still names the timeout that the user set.
    long spent = worked().toMillis() / 100 * 100;
    return limits.withTimeout(Duration.ofMillis(Math.max(1, timeout.toMillis() - spent)));
  }

  /**
   * Does work that a store will rely on.
   *
   * @throws OutOfTimeException if the timeout may have cut it short
   */
  public <T> T finish(Work<T> work) throws IOException {
    Attempt<T> last = attemptUntilFair(work);
    if (last.late && timeout != null) {
      throw OutOfTimeException.overLimit(timeout);
    }
    return last.result.get();
  }

  /**
   * Does the first reading of an input, for which passing the timeout is a result like any other.
   *
   * @throws OutOfTimeException if it only ran out of time because the machine was busy
   */
  public <T> T readFirst(Work<T> work) throws IOException {
    return attemptUntilFair(work).result.get();
  }

  /** What work has returned or thrown, and whether the timeout may have cut it short. */
  private record Attempt<T>(Supplier<T> result, boolean late) {}

  /**
   * Repeats work that was starved of a processor. Loading classes is most of a first attempt, so
   * another costs far less than a new process would.
   */
  private <T> Attempt<T> attemptUntilFair(Work<T> work) throws IOException {
    for (int count = 1; ; count++) {
      Duration before = worked();
      Attempt<T> attempt = attempt(work);
      if (timeout == null || !attempt.late || !wasKeptWaiting(timeout)) {
        return attempt;
      }
      if (count == MOST_ATTEMPTS) {
        throw OutOfTimeException.busy(timeout);
      }
      wasted = wasted.plus(worked().minus(before));
    }
  }

  private <T> Attempt<T> attempt(Work<T> work) throws IOException {
    Limits allowed = limits();
    long start = clock.nanos();
    Supplier<T> result;
    try {
      T value = work.within(allowed);
      result = () -> value;
    } catch (LimitException e) {
      result =
          () -> {
            throw e;
          };
    }
    return new Attempt<>(result, timeout != null && isLate(allowed, start));
  }

  // A budget sets one part of an input aside once three quarters of its time are gone.
  private boolean isLate(Limits allowed, long start) {
    Duration earliestCut = allowed.timeout().orElseThrow().dividedBy(4).multipliedBy(3);
    return Duration.ofNanos(clock.nanos() - start).compareTo(earliestCut) >= 0;
  }

  /** A message that takes the time by its own work must get a verdict, or it would come forever. */
  private boolean wasKeptWaiting(Duration whole) {
    return deferrable && worked().compareTo(whole.dividedBy(2)) < 0;
  }

  /**
   * Waiting is not work. Else on a crowded machine each run would get the lock too late to use it,
   * and none would ever finish.
   */
  private Duration worked() {
    return Duration.ofNanos(
            startCpuNanos >= 0
                ? clock.cpuNanos() - startCpuNanos
                : clock.nanos() - startNanos - waited.toNanos())
        .minus(wasted);
  }

  /**
   * Where this run has been short of a processor, so is the one that holds the lock. Giving up
   * would bring a new process, which takes still more from it.
   */
  private Duration extraPatience() {
    Duration elapsed = Duration.ofNanos(clock.nanos() - startNanos);
    Duration starved = elapsed.minus(waited).minus(worked()).minus(wasted);
    return starved.isNegative() ? Duration.ZERO : starved.multipliedBy(PATIENCE_PER_STARVED);
  }

  @Override
  public boolean waitAgain() throws InterruptedException {
    if (waited.compareTo(LONGEST_WAIT) >= 0
        || (timeout != null && waited.minus(extraPatience()).compareTo(timeout) >= 0)) {
      return false;
    }
    long start = clock.nanos();
    // The longer the queue, the less each run in it should take from the one that works.
    clock.pause(Math.min(LONGEST_PAUSE_MILLIS, SHORTEST_PAUSE_MILLIS + waited.toMillis() / 4));
    waited = waited.plusNanos(clock.nanos() - start);
    return true;
  }
}
