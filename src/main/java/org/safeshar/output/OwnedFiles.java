package org.safeshar.output;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Sha256;
import org.safeshar.model.Entry;
import org.safeshar.workspace.Names;

/** The files that an earlier run wrote for an incomplete set. They are ours while unchanged. */
record OwnedFiles(Map<String, String> digests, boolean allowSensitive) {
  private static final String FOLDER = "folder";

  /** Returns whether the name, which has this path in the target, holds what that run wrote. */
  boolean isUnchanged(Folder folder, String name, String path) throws IOException {
    String digest = digests.get(path);
    BasicFileAttributes found = digest == null || madeFolder(path) ? null : folder.find(name);
    if (found == null || !found.isRegularFile()) {
      return false;
    }
    try (FileChannel file = folder.open(name, StandardOpenOption.READ)) {
      return Sha256.of(Channels.newInputStream(file)).equals(digest);
    }
  }

  /** Returns whether that run made the folder with this path. */
  boolean madeFolder(String path) {
    return FOLDER.equals(digests.get(path));
  }

  /** Removes those that the set no longer leaves behind. A folder goes only if it is empty. */
  void removeObsolete(Folder target, PlannedEntry top, CommitResult outcome) {
    // Backwards, so that a folder comes after its content.
    for (String path : new TreeSet<>(digests.keySet()).descendingSet()) {
      List<String> names = Names.split(path);
      if (isPlain(path, names)) {
        try {
          remove(target, top, names, 0);
        } catch (IOException e) {
          outcome.failed("remove", path, e);
        }
      }
    }
  }

  // The list was read from disk, where anyone may have written it.
  private boolean isPlain(String path, List<String> names) {
    for (String name : names) {
      if (Names.judge(name, allowSensitive) != null) {
        return false;
      }
    }
    return !names.isEmpty() && String.join("/", names).equals(path);
  }

  private void remove(Folder folder, @Nullable PlannedEntry plan, List<String> names, int depth)
      throws IOException {
    String name = names.get(depth);
    String path = String.join("/", names.subList(0, depth + 1));
    PlannedEntry planned = plan == null ? null : plan.children.get(name);
    boolean folderPlanned = planned != null && planned.type() == Entry.Type.DIRECTORY;
    BasicFileAttributes found = folder.find(name);
    boolean isFolder = found != null && Folder.isFolder(found);
    if (depth + 1 < names.size()) {
      if (isFolder) {
        try (Folder inner = folder.enter(name)) {
          if (madeFolder(path)) {
            inner.setWritable(true);
          }
          remove(inner, planned, names, depth + 1);
        }
      }
    } else if (isFolder && !folderPlanned && madeFolder(path)) {
      try {
        folder.deleteFolder(name);
      } catch (DirectoryNotEmptyException e) {
        // It holds something of the user's now.
      }
    } else if ((planned == null || folderPlanned) && isUnchanged(folder, name, path)) {
      folder.deleteFile(name);
    }
  }
}
