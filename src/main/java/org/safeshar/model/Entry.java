package org.safeshar.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Optional;

/**
 * A file, folder or symbolic link that the archive leaves behind. Any thread may use it. Only
 * safeshar implements this interface, so later releases may add methods.
 */
public interface Entry {
  /** The kinds of entry. */
  enum Type {
    /** A regular file. */
    FILE,
    /** A folder. */
    DIRECTORY,
    /** A symbolic link that stays inside the tree. */
    SYMLINK
  }

  /**
   * Returns the relative path, with {@code /} between components and never {@code ..}. It is exact
   * and can hold a tab or a line feed, so pass it through {@link SafeText#escape} to show it.
   */
  String path();

  /** Returns what kind of entry this is. */
  Type type();

  /** Returns the length of a file in bytes, and 0 for the other types. */
  long size();

  /** Returns the nine permission bits, before the user's umask is applied. */
  int mode();

  /** Returns the twelve mode bits that the archive asks for, with setuid, setgid and sticky. */
  default int statedMode() {
    return mode();
  }

  /**
   * Returns the {@code user/group} that a member states, by name or else by number. It is never
   * applied. Pass it through {@link SafeText#escape} to show it.
   */
  default Optional<String> owner() {
    return Optional.empty();
  }

  /** Returns the modification time, if the archive set one. */
  Optional<Instant> modified();

  /** Returns where a symbolic link points, and nothing for the other types. */
  Optional<String> linkTarget();

  /** Returns the strongest check that passed for a file's final bytes. */
  Coverage coverage();

  /** Returns the input and line that made the entry, or last wrote it from its start. */
  default Optional<Location> origin() {
    return Optional.empty();
  }

  /** Returns a new stream of a file's bytes, which is empty for the other types. */
  InputStream open();

  /** Reads a file's bytes, and returns their SHA-256 digest in lower-case hexadecimal. */
  default String sha256() {
    try {
      return Inventory.Item.of(path(), open()).sha256();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + SafeText.escape(path()), e);
    }
  }
}
