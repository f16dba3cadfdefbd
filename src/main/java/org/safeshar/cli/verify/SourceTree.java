package org.safeshar.cli.verify;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.OutputFile;
import org.safeshar.create.LinkTable;
import org.safeshar.model.Entry;
import org.safeshar.model.Inventory;

/** Reads the tree of {@code --against}, following no link inside it. */
final class SourceTree {
  // Only the real names: a look-alike in the tree is a difference worth reporting.
  private static final List<String> PASSED_OVER = List.of(".git", ".hg", ".svn", ".ssh");

  private SourceTree() {}

  /**
   * Reads a tree, without the folders such as {@code .git} that the archive may not write, and
   * without the archives themselves, should they lie in it.
   */
  static ExpectedFiles read(String name, Path root, List<Path> archives, boolean allowSensitive) {
    if (!Files.isDirectory(root)) {
      String reason = Files.exists(root) ? "not a directory" : "no such file or directory";
      throw new Failure(ExitCode.BAD_DIRECTORY, "cannot compare with " + name + ": " + reason);
    }
    Map<String, ExpectedFiles.Item> items = new HashMap<>();
    try {
      add(root, "", allowSensitive, items);
      Path top = root.toRealPath();
      for (Path archive : archives) {
        if (Files.isRegularFile(archive) && archive.toRealPath().startsWith(top)) {
          items.remove(LinkTable.textOf(top.relativize(archive.toRealPath())));
        }
      }
    } catch (IOException e) {
      throw Failure.unreadable(name, e);
    }
    return new ExpectedFiles(name, items, false);
  }

  private static void add(
      Path folder, String prefix, boolean allowSensitive, Map<String, ExpectedFiles.Item> items)
      throws IOException {
    try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
      for (Path child : children) {
        String name = LinkTable.textOf(child.getFileName());
        if (OutputFile.isOwnName(name)
            || (!allowSensitive && PASSED_OVER.contains(name.toLowerCase(Locale.ROOT)))) {
          continue;
        }
        ExpectedFiles.Item item = itemOf(child);
        items.put(prefix + name, item);
        if (item.type() == Entry.Type.DIRECTORY) {
          add(child, prefix + name + "/", allowSensitive, items);
        }
      }
    } catch (DirectoryIteratorException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static ExpectedFiles.Item itemOf(Path path) throws IOException {
    BasicFileAttributes attributes =
        Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    if (attributes.isRegularFile()) {
      return new ExpectedFiles.Item(
          Entry.Type.FILE, Inventory.Item.of(path.toString(), Files.newInputStream(path)).sha256());
    }
    if (attributes.isSymbolicLink()) {
      return new ExpectedFiles.Item(
          Entry.Type.SYMLINK, LinkTable.textOf(Files.readSymbolicLink(path)));
    }
    return new ExpectedFiles.Item(attributes.isDirectory() ? Entry.Type.DIRECTORY : null, "");
  }
}
