package org.safeshar.cli.frame;

import java.util.List;
import org.safeshar.model.Verdict;

/** The exit codes that are not verdicts, and which of two codes is the worse. */
public final class ExitCode {
  /** Nothing is wrong. */
  public static final int OK = 0;

  /** The command line is wrong. */
  public static final int USAGE = 1;

  /** A file could not be written, or a different one exists and was kept. */
  public static final int NOT_WRITTEN = 3;

  /** The target folder can't be used. */
  public static final int BAD_DIRECTORY = 4;

  /** Some file has no check, and checks are required. */
  public static final int CHECKS_MISSING = 10;

  /** An input can't be read. */
  public static final int NO_INPUT = 66;

  /** A fault in safeshar itself. */
  public static final int INTERNAL = 70;

  /** The mail filter could not do its I/O, so the message should be tried again later. */
  public static final int TRY_AGAIN = 75;

  private static final List<Integer> WORST_FIRST =
      List.of(
          TRY_AGAIN,
          INTERNAL,
          USAGE,
          Verdict.OVER_LIMIT.exitCode(),
          Verdict.BLOCKED.exitCode(),
          Verdict.INCOMPLETE.exitCode(),
          Verdict.DAMAGED.exitCode(),
          NOT_WRITTEN,
          BAD_DIRECTORY,
          NO_INPUT,
          Verdict.NO_ARCHIVE.exitCode(),
          CHECKS_MISSING,
          OK);

  private ExitCode() {}

  /** Returns the code to exit with when both apply. */
  public static int worse(int one, int other) {
    return WORST_FIRST.indexOf(one) <= WORST_FIRST.indexOf(other) ? one : other;
  }
}
