package org.safeshar.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Entry;
import org.safeshar.workspace.Names;

/** The files that an earlier run wrote for an incomplete set. They are ours while unchanged. */
final class OwnedFiles {
  private final Map<String, String> digests;
  private final boolean allowSensitive;

  OwnedFiles(Map<String, String> digests, boolean allowSensitive) {
    this.digests = digests;
    this.allowSensitive = allowSensitive;
  }

  /** Returns whether the name, which has this path in the target, holds what that run wrote. */
  boolean isUnchanged(Folder folder, String name, String path) throws IOException {
    String digest = digests.get(path);
    BasicFileAttributes found = digest == null ? null : folder.find(name);
    if (found == null || !found.isRegularFile()) {
      return false;
    }
    try (FileChannel file = folder.open(name, StandardOpenOption.READ)) {
      return FileContent.sha256(file).equals(digest);
    }
  }

  /** Removes those that the set no longer leaves behind, and the folders that this empties. */
  void removeObsolete(Folder target, Planned top, Outcome outcome) {
    for (String path : new TreeSet<>(digests.keySet())) {
      List<String> names = Names.split(path);
      if (isPlain(path, names)) {
        try {
          remove(target, top, names, path);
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

  private boolean remove(Folder folder, @Nullable Planned plan, List<String> names, String path)
      throws IOException {
    String name = names.get(0);
    Planned planned = plan == null ? null : plan.children.get(name);
    boolean folderPlanned = planned != null && planned.type() == Entry.Type.DIRECTORY;
    if (names.size() == 1) {
      boolean obsolete = (planned == null || folderPlanned) && isUnchanged(folder, name, path);
      if (obsolete) {
        folder.deleteFile(name);
      }
      return obsolete;
    }
    BasicFileAttributes found = folder.find(name);
    if (found == null || !Folder.isFolder(found)) {
      return false;
    }
    try (Folder inner = folder.enter(name)) {
      if (!remove(inner, planned, names.subList(1, names.size()), path) || folderPlanned) {
        return false;
      }
    }
    try {
      folder.deleteFolder(name);
      return true;
    } catch (DirectoryNotEmptyException e) {
      return false;
    }
  }
}
