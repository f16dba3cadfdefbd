package org.safeshar.cli.standin;

import java.io.IOException;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.bytes.Loader;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.model.Verdict;

/** Loads the operands of a stand-in that has to look into them before the library does. */
final class Sources {
  private Sources() {}

  static Bytes load(String operand, Budget budget, Console console) {
    try {
      return operand.equals(JobInputs.STANDARD_INPUT)
          ? Loader.load(console.in(), budget)
          : Loader.load(console.path(operand), budget);
    } catch (IOException e) {
      throw Failure.unreadable(JobInputs.nameOf(operand), e);
    }
  }

  static Failure overLimit(String operand, LimitException passed) {
    return new Failure(
        Verdict.OVER_LIMIT.exitCode(), JobInputs.nameOf(operand) + ": " + passed.getMessage());
  }
}
