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
 * @param reasons why the verdict is not sound
 */
public record Outcome(
    @Nullable Verdict verdict, int exitCode, String attachment, List<String> reasons) {
  /** Makes the outcome of a job that has a report. */
  public Outcome(Report report, int exitCode) {
    this(report, exitCode, "");
  }

  /** Makes the same with an attachment. */
  public Outcome(Report report, int exitCode, String attachment) {
    this(report.verdict(), exitCode, attachment, reasonsOf(report));
  }

  /** Returns all that is missing, and the first of the other findings that give the verdict. */
  private static List<String> reasonsOf(Report report) {
    List<String> reasons = new ArrayList<>(0);
    List<String> others = new ArrayList<>(0);
    for (Finding finding : report.findings()) {
      if (finding.code() == FindingCode.PARTS_MISSING) {
        reasons.add(finding.message());
      } else if (finding.code().verdict().orElse(null) == report.verdict()) {
        others.add(finding.message());
      }
    }
    if (!others.isEmpty() && (reasons.isEmpty() || report.verdict() != Verdict.INCOMPLETE)) {
      String more = others.size() > 1 ? " (and " + (others.size() - 1) + " more)" : "";
      reasons.add(0, others.get(0) + more);
    }
    return reasons;
  }
}
