package org.safeshar.job;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.output.pending.Store;
import org.safeshar.sets.NaturalOrder;

/** Visits the regular files below a folder, in the natural order of their names. */
final class FolderWalk {
  /** Hears what the walk finds. */
  interface Visitor {
    /** Returns whether to look into a folder. */
    boolean enters(Path folder, int depth);

    void file(Path file) throws IOException;

    void unreadable(Path path, IOException cause) throws IOException;
  }

  private FolderWalk() {}

  // A link to a file is read. A link to a folder is not entered, so the walk cannot loop.
  static void walk(Path folder, int depth, Visitor visitor) throws IOException {
    if (!visitor.enters(folder, depth)) {
      return;
    }
    boolean maildir =
        Files.isDirectory(folder.resolve("cur")) && Files.isDirectory(folder.resolve("new"));
    for (Path child : list(folder, visitor)) {
      String name = String.valueOf(child.getFileName());
      if (name.equals(Store.NAME) || (maildir && name.equals("tmp"))) {
        continue;
      }
      BasicFileAttributes attributes;
      try {
        attributes =
            Files.readAttributes(child, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      } catch (IOException e) {
        visitor.unreadable(child, e);
        continue;
      }
      if (attributes.isDirectory()) {
        walk(child, depth + 1, visitor);
      } else if (attributes.isRegularFile() || Files.isRegularFile(child)) {
        visitor.file(child);
      }
    }
  }

  private static List<Path> list(Path folder, Visitor visitor) throws IOException {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path child : stream) {
        children.add(child);
      }
    } catch (IOException e) {
      visitor.unreadable(folder, e);
    } catch (DirectoryIteratorException e) {
      visitor.unreadable(folder, Objects.requireNonNull(e.getCause()));
    }
    children.sort((left, right) -> NaturalOrder.compare(left.toString(), right.toString()));
    return children;
  }
}
