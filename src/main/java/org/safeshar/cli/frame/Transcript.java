package org.safeshar.cli.frame;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;

/** Holds what a job prints until it is that job's turn. */
public final class Transcript extends Printer {
  private static final int LONGEST_RUN = 64 << 10;

  private record Run(boolean diagnostic, ByteArrayOutputStream bytes) {}

  private final Printer target;
  private final Deque<Run> runs = new ArrayDeque<>();
  private long size;

  /** Starts an empty transcript that will be played to a printer. */
  public Transcript(Printer target) {
    super(target);
    this.target = target;
  }

  @Override
  public String programName() {
    return target.programName();
  }

  @Override
  void write(boolean diagnostic, byte[] bytes, int start, int length) {
    Run last = runs.peekLast();
    if (last == null || last.diagnostic() != diagnostic || last.bytes().size() > LONGEST_RUN) {
      last = new Run(diagnostic, new ByteArrayOutputStream());
      runs.add(last);
    }
    last.bytes().write(bytes, start, length);
    size += length;
  }

  /** Returns how many bytes were printed. */
  public long size() {
    return size;
  }

  /** Prints everything, in order. */
  public void play() {
    for (Run run : runs) {
      target.write(run.diagnostic(), run.bytes().toByteArray(), 0, run.bytes().size());
    }
  }
}
