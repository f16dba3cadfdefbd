package org.safeshar.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.model.Entry;

/** One entry, with everything below it, built in staging so that one rename gives it its place. */
final class Draft {
  private final Staging staging;
  private final EarlyFiles early;
  private final PlannedEntry planned;
  private final CommitResult outcome;
  private final String name;
  private final List<PlannedEntry> built = new ArrayList<>();

  private Draft(Staging staging, EarlyFiles early, PlannedEntry planned, CommitResult outcome) {
    this.staging = staging;
    this.early = early;
    this.planned = planned;
    this.outcome = outcome;
    this.name = staging.newName(planned.type());
  }

  /** Builds the entry. What can't be written below a folder is reported and left out. */
  static Draft build(Staging staging, EarlyFiles early, PlannedEntry planned, CommitResult outcome)
      throws IOException {
    Draft draft = new Draft(staging, early, planned, outcome);
    try {
      draft.build();
      return draft;
    } catch (IOException e) {
      draft.discard();
      throw e;
    }
  }

  private void build() throws IOException {
    Folder home = staging.folder();
    switch (planned.type()) {
      case FILE -> {
        if (!adopt(planned, home, name)) {
          fill(home, name, home.create(name, planned.mode()), planned);
        }
      }
      case SYMLINK -> {
        home.makeLink(name, planned.link(), planned.modified());
        built.add(planned);
      }
      case DIRECTORY -> {
        // A folder must be writable to be filled, and also to be moved.
        home.makeFolder(name, planned.mode() | 0700);
        built.add(planned);
        try (Folder folder = home.enter(name)) {
          for (PlannedEntry child : planned.children.values()) {
            Commit.stopIfInterrupted();
            if (child.type() != Entry.Type.FILE) {
              addByRenaming(folder, child);
            } else if (!adopt(child, folder, child.name)) {
              addFile(folder, child);
            }
          }
        }
      }
    }
  }

  private boolean adopt(PlannedEntry file, Folder folder, String fileName) {
    boolean moved = early.moveTo(file, folder, fileName);
    if (moved) {
      built.add(file);
    }
    return moved;
  }

  private void fill(Folder folder, String fileName, FileChannel file, PlannedEntry content)
      throws IOException {
    try (file) {
      FileContent.write(Objects.requireNonNull(content.entry()), file);
    }
    Instant modified = content.modified();
    if (modified != null) {
      folder.setTime(fileName, modified);
    }
    built.add(content);
  }

  /** Fails only if half a file can't be taken out again, so that the folder must not be placed. */
  private void addFile(Folder folder, PlannedEntry child) throws IOException {
    FileChannel file = null;
    try {
      file = folder.create(child.name, child.mode());
      fill(folder, child.name, file, child);
    } catch (FileAlreadyExistsException e) {
      outcome.failed("write", child.path, ListedNames.notHeldApart(child.name));
    } catch (IOException e) {
      outcome.failed("write", child.path, e);
      if (file != null) {
        folder.deleteFile(child.name);
      }
    }
  }

  // Folders and links can be made only by path. Made at the top of staging, that path is short
  // and holds no name that the archive chose.
  private void addByRenaming(Folder folder, PlannedEntry child) {
    try {
      if (folder.find(child.name) != null) {
        throw ListedNames.notHeldApart(child.name);
      }
      Draft inner = build(staging, early, child, outcome);
      inner.moveTo(folder);
      built.addAll(inner.built);
    } catch (IOException e) {
      outcome.failed("write", child.path, e);
    }
  }

  /** Gives the draft its final name, and records everything in it as written. */
  void place(Folder folder) throws IOException {
    moveTo(folder);
    for (PlannedEntry entry : built) {
      outcome.wrote(entry);
    }
  }

  private void moveTo(Folder folder) throws IOException {
    try {
      staging.folder().move(name, folder, planned.name);
    } catch (IOException e) {
      discard();
      throw e;
    }
    if (planned.type() == Entry.Type.DIRECTORY) {
      finishFolder(folder);
    }
  }

  private void finishFolder(Folder parent) {
    try {
      Instant modified = planned.modified();
      if (modified != null) {
        parent.setTime(planned.name, modified);
      }
      if ((planned.mode() & 0200) == 0) {
        try (Folder folder = parent.enter(planned.name)) {
          folder.setWritable(false);
        }
      }
    } catch (IOException e) {
      outcome.failed("set the mode and time of", planned.path, e);
    }
  }

  void discard() throws IOException {
    staging.discard(name);
  }
}
