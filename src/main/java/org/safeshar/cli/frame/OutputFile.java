package org.safeshar.cli.frame;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file that the user named for output. It appears whole on {@link #commit}, or not at all. A
 * device or a pipe is written directly.
 */
public final class OutputFile implements AutoCloseable {
  private static final int BUFFER_SIZE = 64 << 10;
  private static final String OWN_PREFIX = ".safeshar";
  private static final int USUAL_MODE = 0666;
  private static final int OWNER_READS = 0400;

  private final Path target;
  private final @Nullable Path draft;
  private final OutputStream file;
  private final OutputStream buffered;

  private OutputFile(Path target, @Nullable Path draft, OutputStream file) {
    this.target = target;
    this.draft = draft;
    this.file = file;
    this.buffered = new BufferedOutputStream(file, BUFFER_SIZE);
  }

  /** Starts a file. What has that name now stays until the commit. */
  public static OutputFile create(Path path) throws IOException {
    return create(path, USUAL_MODE);
  }

  /** Starts a file which, if it is new, gets these permission bits less the umask. */
  public static OutputFile create(Path path, int mode) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "is a directory");
    }
    boolean exists = Files.exists(path);
    if (exists && (!Files.isRegularFile(path) || isDescriptor(path))) {
      return new OutputFile(path, null, Files.newOutputStream(path, StandardOpenOption.APPEND));
    }
    Path target = exists ? path.toRealPath() : path;
    Path draft =
        target.resolveSibling(OWN_PREFIX + "-" + Long.toHexString(System.nanoTime()) + ".tmp");
    Set<StandardOpenOption> options =
        Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    FileChannel channel =
        isPosix(target)
            ? FileChannel.open(
                draft,
                options,
                PosixFilePermissions.asFileAttribute(
                    exists ? Files.getPosixFilePermissions(target) : permissions(mode)))
            : FileChannel.open(draft, options);
    // An interrupted command leaves no draft behind.
    draft.toFile().deleteOnExit();
    return new OutputFile(target, draft, Channels.newOutputStream(channel));
  }

  /** Returns whether a name starts as those of safeshar's drafts and stored parts do. */
  public static boolean isOwnName(String name) {
    return name.toLowerCase(Locale.ROOT).startsWith(OWN_PREFIX);
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static Set<PosixFilePermission> permissions(int mode) {
    return PosixFilePermissions.fromString(Modes.letters((mode & 0777) | OWNER_READS));
  }

  // These lead to a file that the caller holds open, and which a rename would take from it.
  private static boolean isDescriptor(Path path) {
    return path.startsWith("/dev/fd")
        || path.startsWith("/proc/self/fd")
        || path.startsWith("/dev/stdout")
        || path.startsWith("/dev/stderr");
  }

  /** Returns the stream to write to, which the caller does not close. */
  public OutputStream stream() {
    return buffered;
  }

  /** Puts the file in place, with the permissions of the one it replaces. */
  public void commit() throws IOException {
    buffered.close();
    if (draft != null) {
      if (isPosix(target) && Files.exists(target)) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Removes what was written, unless it was committed. */
  @Override
  public void close() throws IOException {
    try {
      file.close();
    } finally {
      if (draft != null) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
