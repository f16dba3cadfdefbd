package org.safeshar.cli.job;

import org.jspecify.annotations.Nullable;
import org.safeshar.model.Verdict;

/**
 * What is kept of a job once it has run, which is never its files.
 *
 * @param verdict the verdict, or null if the job failed before it had one
 * @param exitCode the code that the job alone would exit with
 * @param attachment text for {@link Task#finished}
 */
public record Outcome(@Nullable Verdict verdict, int exitCode, String attachment) {
  /** Makes the outcome of a job that has a verdict. */
  public Outcome(Verdict verdict, int exitCode) {
    this(verdict, exitCode, "");
  }
}
