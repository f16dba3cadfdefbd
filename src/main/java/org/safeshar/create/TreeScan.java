package org.safeshar.create;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.safeshar.model.Entry;
import org.safeshar.output.NativeNames;
import org.safeshar.workspace.Names.Objection;

/** Lists what lies at and below a path, so that a bad input is found before anything is written. */
final class TreeScan {
  /** A member, where its bytes are, and how many there were. */
  record Found(SourceFile member, Path path, long size) {}

  private final PackOptions options;
  private final PackedNames contents;
  private final Map<String, Found> found = new TreeMap<>();
  private final Set<Path> openFolders = new HashSet<>();

  TreeScan(PackOptions options, PackedNames contents) {
    this.options = options;
    this.contents = contents;
  }

  /** Adds a path, under a normalized name. */
  void add(Path path, String name) throws IOException {
    // Even an input that is excluded must exist.
    attributes(path);
    if (!options.exclude().test(path)) {
      visit(path, name);
    }
  }

  /** Returns what was added since the last call, in the order of the names' bytes. */
  List<Found> drain() {
    List<Found> all = new ArrayList<>(found.values());
    found.clear();
    return all;
  }

  private BasicFileAttributes attributes(Path path) throws IOException {
    // Among base names a link's text has lost its meaning, so the link is followed.
    return options.followLinks() || options.baseNames()
        ? FileModes.attributes(path)
        : FileModes.attributes(path, LinkOption.NOFOLLOW_LINKS);
  }

  private void visit(Path path, String name) throws IOException {
    BasicFileAttributes attributes = attributes(path);
    if (attributes.isDirectory()) {
      if (!name.isEmpty() && !options.baseNames()) {
        record(Entry.Type.DIRECTORY, path, name, attributes, "");
      }
      visitChildren(path, name);
    } else if (attributes.isSymbolicLink()) {
      String link = NativeNames.bytesOf(Files.readSymbolicLink(path));
      record(Entry.Type.SYMLINK, path, name, attributes, link);
    } else if (!attributes.isRegularFile()) {
      throw new FileSystemException(
          path.toString(), null, "it is a pipe, socket or device, which an archive can't hold");
    } else if (!Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    } else {
      record(Entry.Type.FILE, path, name, attributes, "");
    }
  }

  private void visitChildren(Path folder, String name) throws IOException {
    Path real = folder.toRealPath();
    if (!openFolders.add(real)) {
      throw new FileSystemException(folder.toString(), null, "it leads back to a folder above it");
    }
    try {
      for (Map.Entry<String, Path> child : children(folder).entrySet()) {
        if (options.exclude().test(child.getValue())) {
          continue;
        }
        String childName = name.isEmpty() ? child.getKey() : name + "/" + child.getKey();
        Objection objection = contents.objection(child.getKey());
        if (objection != null && PackedNames.isSensitive(objection)) {
          String warning = FileNames.shown(childName) + ": left out: " + objection.reason();
          options.onWarning().accept(warning);
        } else {
          visit(child.getValue(), childName);
        }
      }
    } finally {
      openFolders.remove(real);
    }
  }

  private static Map<String, Path> children(Path folder) throws IOException {
    Map<String, Path> children = new TreeMap<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      for (Path child : listing) {
        children.put(NativeNames.bytesOf(child.getFileName()), child);
      }
    } catch (DirectoryIteratorException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    return children;
  }

  private void record(
      Entry.Type type, Path path, String name, BasicFileAttributes attributes, String link)
      throws IOException {
    String stored = options.baseNames() ? name.substring(name.lastIndexOf('/') + 1) : name;
    Instant modified = attributes.lastModifiedTime().toInstant();
    SourceFile member = new SourceFile(type, stored, FileModes.of(attributes), modified, link);
    Found earlier = found.get(stored);
    if (earlier == null) {
      contents.add(member);
      found.put(stored, new Found(member, path, attributes.size()));
    } else if (!earlier.member().equals(member) || !isSame(type, earlier.path(), path)) {
      throw new FileSystemException(
          path.toString(), null, "it and " + earlier.path() + " would both be " + member.shown());
    }
  }

  private static boolean isSame(Entry.Type type, Path first, Path second) throws IOException {
    return type == Entry.Type.SYMLINK || Files.isSameFile(first, second);
  }
}
