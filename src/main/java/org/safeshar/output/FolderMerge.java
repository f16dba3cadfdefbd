package org.safeshar.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Entry;
import org.safeshar.workspace.Names;

/**
 * Puts planned entries into one folder that already exists, deciding about each name in the way.
 */
final class FolderMerge {
  private final Commit commit;
  private final EarlyFiles early;
  private final CommitResult outcome;
  private final Folder folder;
  private final ListedNames listing;

  /** The merge whose staging folder this one uses, or null if it needs its own. */
  private @Nullable FolderMerge outer;

  private @Nullable Staging ownStaging;

  FolderMerge(
      Commit commit,
      EarlyFiles early,
      CommitResult outcome,
      Folder folder,
      @Nullable FolderMerge outer)
      throws IOException {
    this.commit = commit;
    this.early = early;
    this.outcome = outcome;
    this.folder = folder;
    this.outer = outer;
    this.listing = new ListedNames(folder);
  }

  void merge(PlannedEntry plan) throws IOException {
    if (!commit.dryRun()) {
      Staging.sweep(folder, listing.names());
    }
    try {
      for (PlannedEntry child : plan.children.values()) {
        Commit.stopIfInterrupted();
        try {
          put(child);
        } catch (IOException e) {
          outcome.failed("write", child.path, e);
        }
      }
    } finally {
      if (ownStaging != null) {
        ownStaging.close();
      }
    }
  }

  private void put(PlannedEntry child) throws IOException {
    boolean expected = commit.dryRun() || listing.names().contains(child.name);
    BasicFileAttributes found = expected ? listing.find(child.name) : null;
    if (found == null) {
      found = write(child, false);
    }
    if (found == null) {
      return;
    }
    if (child.type() == Entry.Type.DIRECTORY) {
      putFolderOver(found, child);
    } else if (found.isDirectory()) {
      outcome.kept(child, "a folder has that name, and not even --overwrite replaces a folder");
    } else if (commit.overwrite() || commit.owned().isUnchanged(folder, child.name, child.path)) {
      write(child, true);
    } else if (!isIdentical(found, child)) {
      outcome.kept(child, "it differs from the archive's; replace it with --overwrite");
    }
  }

  private void putFolderOver(BasicFileAttributes found, PlannedEntry child) throws IOException {
    if (Folder.isFolder(found)) {
      try (Folder inner = folder.enter(child.name)) {
        if (commit.owned().madeFolder(child.path)) {
          rewriteFolder(inner, child);
        } else {
          new FolderMerge(commit, early, outcome, inner, this).merge(child);
        }
      }
    } else if (commit.dryRun() && commit.owned().isUnchanged(folder, child.name, child.path)) {
      write(child, true);
    } else {
      // No system can put a folder in a file's place in one step, so a kill could lose both.
      String what = found.isSymbolicLink() ? "a link, which is never followed" : "not a folder";
      outcome.kept(child, "it is " + what + "; move it away to get the archive's folder");
    }
  }

  /** Fills a folder that an earlier run of the same set made, and finishes it as if it were new. */
  private void rewriteFolder(Folder inner, PlannedEntry child) throws IOException {
    outcome.wrote(child);
    if (!commit.dryRun()) {
      inner.setWritable(true);
    }
    new FolderMerge(commit, early, outcome, inner, this).merge(child);
    if (!commit.dryRun()) {
      staging().giveMode(inner, child.mode());
      Instant modified = child.modified();
      if (modified != null) {
        folder.setTime(child.name, modified);
      }
    }
  }

  private boolean isIdentical(BasicFileAttributes found, PlannedEntry child) throws IOException {
    if (child.type() == Entry.Type.SYMLINK) {
      String text = found.isSymbolicLink() ? folder.readLink(child.name) : null;
      return text != null && Names.split(text).equals(Names.split(child.link()));
    }
    Entry entry = Objects.requireNonNull(child.entry());
    if (!found.isRegularFile() || found.size() != entry.size()) {
      return false;
    }
    try (FileChannel file = folder.open(child.name, StandardOpenOption.READ)) {
      return FileContent.isSame(early.open(child), entry.size(), file);
    }
  }

  /** Writes the entry and returns null, or returns what has taken its name in the meantime. */
  private @Nullable BasicFileAttributes write(PlannedEntry child, boolean replace)
      throws IOException {
    if (commit.dryRun()) {
      outcome.wouldWrite(child);
      return null;
    }
    Draft draft = Draft.build(staging(), early, child, outcome);
    BasicFileAttributes found;
    try {
      // A rename replaces without asking, so look at the last possible moment.
      found = replace ? null : listing.find(child.name);
    } catch (IOException e) {
      draft.discard();
      throw e;
    }
    if (found != null) {
      draft.discard();
      return found;
    }
    return place(draft, child, replace);
  }

  private @Nullable BasicFileAttributes place(Draft draft, PlannedEntry child, boolean replace)
      throws IOException {
    try {
      draft.place(folder);
      listing.add(child.name);
      return null;
    } catch (IOException e) {
      if (e instanceof AtomicMoveNotSupportedException && outer != null) {
        // Another file system is mounted here.
        outer = null;
        return write(child, replace);
      }
      BasicFileAttributes found = replace ? null : listing.find(child.name);
      if (found == null) {
        throw e;
      }
      return found;
    }
  }

  private Staging staging() throws IOException {
    if (outer != null) {
      try {
        return outer.staging();
      } catch (IOException e) {
        // The folders above are read-only, but this one may not be.
        outer = null;
      }
    }
    if (ownStaging == null) {
      ownStaging = Staging.in(folder);
    }
    return ownStaging;
  }
}
