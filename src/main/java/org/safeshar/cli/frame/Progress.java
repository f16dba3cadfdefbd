package org.safeshar.cli.frame;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import org.safeshar.bytes.WorkMeter;

/** Redraws one line on the terminal while work takes more than a second. */
final class Progress implements Runnable {
  private static final long FIRST_MILLIS = 1000;
  private static final long EVERY_MILLIS = 200;
  private static final long MEBIBYTE = 1 << 20;

  private final Console console;
  private final Thread thread = new Thread(this, "progress");
  private final long startNanos = System.nanoTime();
  private final WorkMeter meter = new WorkMeter();
  private volatile String jobs = "";
  private volatile boolean awaitingInput;

  private Progress(Console console) {
    this.console = console;
  }

  static Progress start(Console console) {
    Progress progress = new Progress(console);
    progress.thread.setDaemon(true);
    progress.thread.start();
    progress.meter.attach();
    return progress;
  }

  void count(int done, int total, String noun) {
    jobs = done + " of " + total + " " + noun + "s done";
  }

  /** Returns the count of jobs if there are several, and otherwise the bytes of the one. */
  String state() {
    if (!jobs.isEmpty()) {
      return jobs;
    }
    if (meter.searched() < meter.toSearch()) {
      return meter.searched() + " of " + meter.toSearch() + " inputs searched for sets";
    }
    StringJoiner bytes = new StringJoiner(", ").setEmptyValue("working");
    addMebibytes(meter.input(), "of input", bytes);
    addMebibytes(meter.produced(), "unpacked", bytes);
    addMebibytes(meter.written(), "written", bytes);
    return bytes.toString();
  }

  private static void addMebibytes(long bytes, String what, StringJoiner line) {
    if (bytes >= MEBIBYTE) {
      line.add(bytes / MEBIBYTE + " MiB " + what);
    }
  }

  void stop() {
    thread.interrupt();
    WorkMeter.detach();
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
          console.drawProgress(console.programName() + ": " + state() + ", " + seconds + " s");
        }
        Thread.sleep(EVERY_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
