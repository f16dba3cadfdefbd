package org.safeshar.cli.frame;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;

/** Redraws one line on the terminal while work takes more than a second. */
final class Progress implements Runnable {
  private static final long FIRST_MILLIS = 1000;
  private static final long EVERY_MILLIS = 200;

  private final Console console;
  private final Thread thread = new Thread(this, "progress");
  private final long startNanos = System.nanoTime();
  private volatile String state = "working";
  private volatile boolean awaitingInput;

  private Progress(Console console) {
    this.console = console;
  }

  static Progress start(Console console) {
    Progress progress = new Progress(console);
    progress.thread.setDaemon(true);
    progress.thread.start();
    return progress;
  }

  void count(int done, int total) {
    state = done + " of " + total + " done";
  }

  void stop() {
    thread.interrupt();
  }

  /** Wraps standard input, so that nothing is drawn over what a user types or pastes. */
  InputStream quietWhileReading(InputStream input) {
    return new FilterInputStream(input) {
      @Override
      public int read(byte[] bytes, int start, int length) throws IOException {
        awaitingInput = true;
        try {
          return super.read(bytes, start, length);
        } finally {
          awaitingInput = false;
        }
      }
    };
  }

  @Override
  public void run() {
    try {
      Thread.sleep(FIRST_MILLIS);
      while (true) {
        if (!awaitingInput) {
          long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
          console.drawProgress(console.programName() + ": " + state + ", " + seconds + " s");
        }
        Thread.sleep(EVERY_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
