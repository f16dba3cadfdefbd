package org.safeshar.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.safeshar.bytes.BudgetedTask;
import org.safeshar.model.Finding;
import org.safeshar.model.Report;
import org.safeshar.verdict.Gate;

/** Writes a report, as far as the gate lets it. */
public record Delivery(Gate gate, boolean overwrite, boolean allowSensitive, Selection selection) {
  /** Fails if the target could never be a folder. It changes nothing, so it can precede reading. */
  public static void checkTarget(Path target) throws TargetException {
    Path existing = target.toAbsolutePath();
    while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    if (existing != null && !Files.isDirectory(existing)) {
      throw new TargetException(new NotDirectoryException(existing.toString()));
    }
  }

  /**
   * Writes a report, or in a dry run tells what that would do.
   *
   * @param owned the digests of files that an earlier run wrote, as {@link Commit} takes them
   */
  public Delivered write(Report report, Path target, Map<String, String> owned, boolean dryRun)
      throws IOException {
    checkTarget(target);
    if (!gate.writes(report)) {
      return new Delivered(report, List.of(), List.of(), gate.exitCode(report, List.of()));
    }
    if (gate.strict()) {
      Delivered trial = commit(report, target, owned, true);
      if (trial.exitCode() != 0) {
        return new Delivered(report, List.of(), trial.findings(), trial.exitCode());
      }
    }
    return commit(report, target, owned, dryRun);
  }

  /** Writes a report as a tar stream, unless nothing may be written for it. */
  public void writeTar(Report report, OutputStream out) throws IOException {
    try {
      if (gate.writes(report)) {
        TarWriter.write(selection.of(report.entries(), Set.of()), allowSensitive, out);
      }
    } catch (CancellationException e) {
      throw BudgetedTask.interrupted(e);
    }
  }

  private Delivered commit(Report report, Path target, Map<String, String> owned, boolean dryRun)
      throws IOException {
    Commit commit = new Commit(overwrite, allowSensitive, owned, dryRun);
    try {
      CommitResult outcome = commit.run(selection.of(report.entries(), owned.keySet()), target);
      List<Finding> findings = outcome.findings();
      return new Delivered(report, outcome.written(), findings, gate.exitCode(report, findings));
    } catch (CancellationException e) {
      throw BudgetedTask.interrupted(e);
    } catch (IOException e) {
      throw new TargetException(e);
    }
  }
}
