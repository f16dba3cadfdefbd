package org.safeshar.create;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Reads permission bits, also on file systems that have none. */
public final class FileModes {
  private FileModes() {}

  /** Returns a file's nine permission bits, following links. */
  public static int of(Path file) throws IOException {
    return of(attributes(file));
  }

  static int of(BasicFileAttributes attributes) {
    if (!(attributes instanceof PosixFileAttributes posix)) {
      return attributes.isDirectory() ? 0755 : 0644;
    }
    int mode = 0;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      mode = (mode << 1) | (posix.permissions().contains(permission) ? 1 : 0);
    }
    return mode;
  }

  /** Returns 666 less the umask, which Java shows only in the mode of a new file. */
  public static int ofNewFiles() {
    try {
      Set<PosixFilePermission> all = PosixFilePermissions.fromString("rw-rw-rw-");
      Path folder = Path.of(System.getProperty("java.io.tmpdir"));
      Path probe =
          Files.createTempFile(folder, "safeshar", null, PosixFilePermissions.asFileAttribute(all));
      try {
        return of(probe);
      } finally {
        Files.delete(probe);
      }
    } catch (IOException | UnsupportedOperationException e) {
      return 0644;
    }
  }

  static BasicFileAttributes attributes(Path path, LinkOption... links) throws IOException {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? Files.readAttributes(path, PosixFileAttributes.class, links)
        : Files.readAttributes(path, BasicFileAttributes.class, links);
  }
}
