package org.safeshar.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.safeshar.model.Entry;

/**
 * Writes entries into a folder. Each is built in a private staging folder and then renamed into
 * place, so a final name never shows half a file and nothing is written through an existing name.
 */
public final class Commit {
  private final boolean overwrite;
  private final boolean allowSensitive;
  private final OwnedFiles owned;
  private final boolean dryRun;

  /**
   * Sets the rules.
   *
   * @param owned the SHA-256 in lower-case hexadecimal, by path, of files that an earlier run
   *     wrote. While unchanged, each may be replaced, and is removed if it is not among the
   *     entries. A folder that the run made has the word {@code folder}, and takes its entry's mode
   *     and time
   * @param dryRun whether to change nothing, and only tell what would happen
   */
  public Commit(
      boolean overwrite, boolean allowSensitive, Map<String, String> owned, boolean dryRun) {
    this.overwrite = overwrite;
    this.allowSensitive = allowSensitive;
    this.owned = new OwnedFiles(owned, allowSensitive);
    this.dryRun = dryRun;
  }

  /**
   * Writes the entries. One that can't be written is a finding, and the others still are.
   *
   * @throws IOException if the target can't be made or opened
   */
  public CommitResult run(List<Entry> entries, Path target) throws IOException {
    PlannedEntry top = PlannedEntry.tree(entries, allowSensitive);
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      if (dryRun) {
        CommitResult outcome = new CommitResult(target.toString());
        outcome.wouldWrite(top);
        return outcome;
      }
      Files.createDirectories(target);
    }
    RunningCommits.enter();
    try (Folder folder = Folder.at(target)) {
      return run(top, folder);
    } finally {
      RunningCommits.leave();
    }
  }

  CommitResult run(PlannedEntry top, Folder target) {
    CommitResult outcome = new CommitResult(target.path.toString());
    if (top.holdsLinks()) {
      // A replacement can fail, so a link must be safe both with it and without it.
      TargetPosition.refuseStrayLinks(target, top, false, allowSensitive, outcome);
      TargetPosition.refuseStrayLinks(target, top, true, allowSensitive, outcome);
    }
    if (!dryRun) {
      owned.removeObsolete(target, top, outcome);
    }
    try (EarlyFiles early = new EarlyFiles()) {
      if (!dryRun) {
        early.start(top, target);
      }
      new FolderMerge(this, early, outcome, target, null).merge(top);
    } catch (IOException e) {
      outcome.failed("finish writing in", ".", e);
    }
    return outcome;
  }

  boolean overwrite() {
    return overwrite;
  }

  boolean dryRun() {
    return dryRun;
  }

  OwnedFiles owned() {
    return owned;
  }

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
