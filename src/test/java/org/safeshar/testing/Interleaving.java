package org.safeshar.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;

/** Runs tasks on threads of their own, one at a time, and lets a seed choose which goes on. */
public final class Interleaving {
  private final Random random;
  private final List<Semaphore> unfinished = new ArrayList<>();
  private final ThreadLocal<Semaphore> ownTurn = new ThreadLocal<>();

  public Interleaving(Random random) {
    this.random = random;
  }

  /** Runs the tasks to their ends, and fails if one does. */
  public void run(List<Runnable> tasks) throws InterruptedException, ExecutionException {
    List<FutureTask<?>> results = new ArrayList<>();
    for (Runnable task : tasks) {
      Semaphore turn = new Semaphore(0);
      unfinished.add(turn);
      FutureTask<?> result = new FutureTask<>(() -> runInTurn(task, turn), true);
      results.add(result);
      new Thread(result).start();
    }
    handOn();
    for (FutureTask<?> result : results) {
      result.get();
    }
  }

  private void runInTurn(Runnable task, Semaphore turn) {
    ownTurn.set(turn);
    turn.acquireUninterruptibly();
    try {
      task.run();
    } finally {
      unfinished.remove(turn);
      handOn();
    }
  }

  /** Lets any task go on, perhaps the caller's. The caller must hold no lock that others need. */
  public void maySwitch() {
    handOn();
    ownTurn.get().acquireUninterruptibly();
  }

  private void handOn() {
    if (!unfinished.isEmpty()) {
      unfinished.get(random.nextInt(unfinished.size())).release();
    }
  }
}
