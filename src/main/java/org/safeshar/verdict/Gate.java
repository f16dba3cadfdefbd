package org.safeshar.verdict;

import java.util.List;
import java.util.Set;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;
import org.safeshar.model.Verdict;

/**
 * Decides a report's exit code, and whether anything is written for it.
 *
 * @param strict whether a warning gives exit code 9
 * @param requireChecks whether a file with no check gives exit code 10
 * @param expectsActions whether actions are held to a list, so that their record must be whole
 * @param allowed the warnings that pass even so
 */
public record Gate(
    boolean strict, boolean requireChecks, boolean expectsActions, Set<FindingCode> allowed) {
  private static final int NOT_WRITTEN = 3;
  private static final int NOT_CHECKED = 10;

  /** Returns the exit code for a report and the findings of its commit. */
  public int exitCode(Report report, List<Finding> ofCommit) {
    Verdict verdict = report.verdict();
    boolean notWritten = false;
    for (Finding finding : ofCommit) {
      Verdict implied = finding.code().verdict().orElse(verdict);
      verdict = implied.compareTo(verdict) > 0 ? implied : verdict;
      notWritten |= finding.severity() == Severity.ERROR;
    }
    if (!verdict.isSound()) {
      // A line that is added to a header often moves the payload too, and is the graver news.
      return hasFinding(report, FindingCode.ACTION_UNEXPECTED)
          ? Verdict.BLOCKED.exitCode()
          : verdict.exitCode();
    }
    if (objectsToAny(report.findings()) || objectsToAny(ofCommit)) {
      return Verdict.BLOCKED.exitCode();
    }
    if (notWritten) {
      return NOT_WRITTEN;
    }
    return requireChecks
            && (verdict == Verdict.UNCHECKED || hasFinding(report, FindingCode.INPUT_UNUSED))
        ? NOT_CHECKED
        : 0;
  }

  /** Returns the exit code for what a collection's inputs draw besides the verdicts of its sets. */
  public int exitCode(List<Finding> findings) {
    for (Finding finding : findings) {
      if (finding.code() == FindingCode.NO_ARCHIVE) {
        return Verdict.NO_ARCHIVE.exitCode();
      }
    }
    if (objectsToAny(findings)) {
      return Verdict.BLOCKED.exitCode();
    }
    return requireChecks && hasWarning(findings) ? NOT_CHECKED : 0;
  }

  /** Returns whether a finding turns a sound result into exit code 9. Every such cause is here. */
  public boolean objectsTo(Finding finding) {
    boolean counts =
        switch (finding.code()) {
          case ACTION_UNEXPECTED -> true;
          // Each says that sh may run something which no action shows.
          case ACTIONS_INCOMPLETE, COMMAND_SKIPPED, SYNTAX_SKIPPED, PROGRAM_NAMED, BRANCH_UNSAFE ->
              strict || expectsActions;
          default -> strict && finding.severity() == Severity.WARNING;
        };
    return counts && !allowed.contains(finding.code());
  }

  private boolean objectsToAny(List<Finding> findings) {
    for (Finding finding : findings) {
      if (objectsTo(finding)) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasFinding(Report report, FindingCode code) {
    return report.findings().stream().anyMatch(found -> found.code() == code);
  }

  private static boolean hasWarning(List<Finding> findings) {
    for (Finding finding : findings) {
      if (finding.severity() == Severity.WARNING) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether anything at all may be written for this report. */
  public boolean writes(Report report) {
    return report.verdict() != Verdict.OVER_LIMIT
        && report.verdict() != Verdict.NO_ARCHIVE
        && (!strict || exitCode(report, List.of()) == 0);
  }
}
