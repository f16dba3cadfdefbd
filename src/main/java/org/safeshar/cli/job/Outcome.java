package org.safeshar.cli.job;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/**
 * What is kept of a job once it has run, which is never its files.
 *
 * @param verdict the verdict, or null if the job failed before it had one
 * @param exitCode the code that the job alone would exit with
 * @param attachment text for {@link Task#finished}
 * @param lacks what the job says of the parts that are missing
 */
public record Outcome(
    @Nullable Verdict verdict, int exitCode, String attachment, List<String> lacks) {
  /** Makes the outcome of a job that has a report. */
  public Outcome(Report report, int exitCode) {
    this(report, exitCode, "");
  }

  /** Makes the same with an attachment. */
  public Outcome(Report report, int exitCode, String attachment) {
    this(report.verdict(), exitCode, attachment, lacksOf(report));
  }

  private static List<String> lacksOf(Report report) {
    List<String> lacks = new ArrayList<>(0);
    for (Finding finding : report.findings()) {
      if (finding.code() == FindingCode.PARTS_MISSING) {
        lacks.add(finding.message());
      }
    }
    return lacks;
  }
}
