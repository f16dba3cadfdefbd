package org.safeshar.output;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names in a folder as the file system spells them. A name that finds something without being
 * listed is either new, or another spelling of a listed one: by case, accents or a short name.
 */
final class ListedNames {
  private final Folder folder;
  private final Set<String> names;
  private final Deque<String> unidentified = new ArrayDeque<>();
  private final Set<Object> identities = new HashSet<>();

  ListedNames(Folder folder) throws IOException {
    this.folder = folder;
    this.names = folder.list();
    names.forEach(unidentified::add);
  }

  Set<String> names() {
    return names;
  }

  void add(String name) {
    if (names.add(name)) {
      unidentified.add(name);
    }
  }

  /** Returns what has exactly this name, and fails if the name stands for a different one. */
  @Nullable BasicFileAttributes find(String name) throws IOException {
    BasicFileAttributes found = folder.find(name);
    if (found != null && !names.contains(name)) {
      if (isListed(found)) {
        throw notHeldApart(name);
      }
      add(name);
    }
    return found;
  }

  private boolean isListed(BasicFileAttributes found) throws IOException {
    if (found.fileKey() == null) {
      return true;
    }
    while (!unidentified.isEmpty()) {
      BasicFileAttributes listed = folder.find(unidentified.remove());
      if (listed != null) {
        identities.add(listed.fileKey());
      }
    }
    return identities.contains(found.fileKey());
  }

  static IOException notHeldApart(String name) {
    return new FileSystemException(
        name, null, "this file system can't hold the name apart from another in its folder");
  }
}
