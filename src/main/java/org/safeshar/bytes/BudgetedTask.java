package org.safeshar.bytes;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/** Gives a task a budget and enough stack, and turns its failures into those that the API names. */
public final class BudgetedTask {
  // Any thread's stack holds this much nesting.
  private static final long ORDINARY_DEPTH = 128;
  private static final long STACK_PER_LEVEL = 8 << 10;
  private static final long LARGEST_STACK = 1L << 30;

  /** Something that reads archives. */
  public interface Task<T> {
    T run(Budget budget) throws IOException;
  }

  private BudgetedTask() {}

  /**
   * Runs a task to its end.
   *
   * @throws LimitException if it passes a limit
   * @throws InterruptedIOException if the thread is interrupted, whose flag stays set
   */
  public static <T> T perform(Limits limits, Task<T> task) throws IOException {
    if (staysOnThread(limits)) {
      return performHere(limits, task);
    }
    long depth = Math.min(limits.get(Limit.DEPTH), LARGEST_STACK / STACK_PER_LEVEL);
    FutureTask<T> future =
        new FutureTask<>(() -> performHere(limits.with(Limit.DEPTH, depth), task));
    Thread worker = new Thread(null, future, "safeshar", depth * STACK_PER_LEVEL);
    worker.setDaemon(true);
    worker.start();
    try {
      return future.get();
    } catch (InterruptedException e) {
      worker.interrupt();
      throw interrupted(e);
    } catch (ExecutionException e) {
      throw rethrown(e);
    }
  }

  /** Returns whether a task runs on its caller's thread, and not on one with a larger stack. */
  public static boolean staysOnThread(Limits limits) {
    return limits.get(Limit.DEPTH) <= ORDINARY_DEPTH;
  }

  /** Throws what a task on another thread has thrown, or returns it if it is a checked failure. */
  public static IOException rethrown(ExecutionException wrapper) {
    if (wrapper.getCause() instanceof IOException failure) {
      return failure;
    }
    if (wrapper.getCause() instanceof Error failure) {
      throw failure;
    }
    throw (RuntimeException) Objects.requireNonNull(wrapper.getCause());
  }

  private static <T> T performHere(Limits limits, Task<T> task) throws IOException {
    try (Budget budget = new Budget(limits)) {
      return task.run(budget);
    } catch (CancellationException e) {
      throw interrupted(e);
    } catch (IOException e) {
      // An interrupt closes the channel that is being read.
      throw Thread.currentThread().isInterrupted() ? interrupted(e) : e;
    } catch (UncheckedIOException e) {
      throw Thread.currentThread().isInterrupted()
          ? interrupted(e)
          : new IOException(e.getMessage(), e.getCause());
    } catch (InternalError e) {
      // This is how the JVM reports a mapped page that is gone.
      throw new IOException("an input file shrank while it was being read", e);
    }
  }

  /** Returns the limits for one of several jobs that together should cost no more than one. */
  public static Limits share(Limits limits, int jobs) {
    return limits
        .with(Limit.STEPS, limits.get(Limit.STEPS) / jobs)
        .with(Limit.OUTPUT, limits.get(Limit.OUTPUT) / jobs);
  }

  /** Sets the thread's interrupt flag, and returns the exception that the API names for it. */
  public static InterruptedIOException interrupted(Exception cause) {
    Thread.currentThread().interrupt();
    InterruptedIOException interrupted = new InterruptedIOException("interrupted");
    interrupted.initCause(cause);
    return interrupted;
  }
}
