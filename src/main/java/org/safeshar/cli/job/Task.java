package org.safeshar.cli.job;

import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Printer;

/** What a subcommand does with each job. */
public interface Task {
  /** Runs one job, perhaps while others run on other threads. */
  Outcome run(JobInputs job, Printer out);

  /** Returns the attachment for a job that failed. */
  default String failed(JobInputs job, Failure failure) {
    return "";
  }

  /** Takes the outcomes one at a time, in the order of the jobs. */
  default void finished(Outcome outcome) {}
}
