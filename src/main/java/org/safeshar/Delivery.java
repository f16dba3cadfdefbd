package org.safeshar;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.safeshar.model.Finding;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;
import org.safeshar.model.Verdict;
import org.safeshar.output.Commit;
import org.safeshar.output.CommitResult;
import org.safeshar.output.TarWriter;

/** Decides what a report's exit code is and whether it is written, and has it written. */
final class Delivery {
  private static final int NOT_WRITTEN = 3;
  private static final int NOT_CHECKED = 10;

  private final Settings settings;
  private final boolean strict;
  private final boolean requireChecks;

  Delivery(Settings settings, boolean strict, boolean requireChecks) {
    this.settings = settings;
    this.strict = strict;
    this.requireChecks = requireChecks;
  }

  /** Returns the exit code for a report and the findings of its commit. */
  int exitCode(Report report, List<Finding> ofCommit) {
    Verdict verdict = report.verdict();
    boolean notWritten = false;
    for (Finding finding : ofCommit) {
      Verdict implied = finding.code().verdict().orElse(verdict);
      verdict = implied.compareTo(verdict) > 0 ? implied : verdict;
      notWritten |= finding.severity() == Severity.ERROR;
    }
    if (!verdict.isSound()) {
      return verdict.exitCode();
    }
    if (strict && (hasWarning(report.findings()) || hasWarning(ofCommit))) {
      return Verdict.BLOCKED.exitCode();
    }
    if (notWritten) {
      return NOT_WRITTEN;
    }
    return requireChecks && verdict == Verdict.UNCHECKED ? NOT_CHECKED : 0;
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
  boolean writes(Report report) {
    return report.verdict() != Verdict.OVER_LIMIT
        && report.verdict() != Verdict.NO_ARCHIVE
        && (!strict || exitCode(report, List.of()) == 0);
  }

  /** Fails if the target could never be a folder. It changes nothing, so it can precede reading. */
  static void checkTarget(Path target) throws BadTargetException {
    Path existing = target.toAbsolutePath();
    while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    if (existing != null && !Files.isDirectory(existing)) {
      throw new BadTargetException(target, new NotDirectoryException(existing.toString()));
    }
  }

  /**
   * Writes a report, or in a dry run tells what that would do.
   *
   * @param owned the digests of files that an earlier run wrote, as {@link Commit} takes them
   */
  Extraction write(Report report, Path target, Map<String, String> owned, boolean dryRun)
      throws IOException {
    checkTarget(target);
    if (!writes(report)) {
      return new Extraction(report, List.of(), List.of(), exitCode(report, List.of()));
    }
    if (strict) {
      Extraction trial = commit(report, target, owned, true);
      if (trial.exitCode() != 0) {
        return new Extraction(report, List.of(), trial.findings(), trial.exitCode());
      }
    }
    return commit(report, target, owned, dryRun);
  }

  /** Writes a report as a tar stream, unless nothing may be written for it. */
  void writeTar(Report report, OutputStream out) throws IOException {
    try {
      if (writes(report)) {
        TarWriter.write(report.entries(), settings.allowSensitive(), out);
      }
    } catch (CancellationException e) {
      throw Work.interrupted(e);
    }
  }

  private Extraction commit(Report report, Path target, Map<String, String> owned, boolean dryRun)
      throws IOException {
    Commit commit = new Commit(settings.overwrite(), settings.allowSensitive(), owned, dryRun);
    try {
      CommitResult outcome = commit.run(report.entries(), target);
      List<Finding> findings = outcome.findings();
      return new Extraction(report, outcome.written(), findings, exitCode(report, findings));
    } catch (CancellationException e) {
      throw Work.interrupted(e);
    } catch (IOException e) {
      throw new BadTargetException(target, e);
    }
  }
}
