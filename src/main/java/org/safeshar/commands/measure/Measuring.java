package org.safeshar.commands.measure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.commands.Invocation;
import org.safeshar.workspace.FileException;

/** What the measuring utilities share in reading their inputs and printing numbers. */
final class Measuring {
  /** The status of cmp, diff and test for an error, since 1 is an answer. */
  static final int TROUBLE = 2;

  private static final int MOST_MEASUREMENTS = 1 << 16;

  private Measuring() {}

  /** Reads an operand, none of which will be printed, or prints why it can't and returns null. */
  static @Nullable Content read(Invocation call, String name) {
    try {
      return call.read(name);
    } catch (FileException e) {
      call.observer().couldNotRead(call.name());
      call.error(e);
      return null;
    } finally {
      call.forgetInputs();
    }
  }

  /** Adds a measurement, unless one command has made more than anything could check. */
  static void note(List<Measurement> measurements, Measurement measurement) {
    if (measurements.size() < MOST_MEASUREMENTS) {
      measurements.add(measurement);
    }
  }

  static String pad(long number, int width, String filler) {
    String digits = Long.toString(number);
    return filler.repeat(Math.max(0, width - digits.length())) + digits;
  }
}
