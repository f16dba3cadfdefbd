package org.safeshar.integration;

import java.time.Instant;
import java.util.Date;
import java.util.Optional;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Entry;
import org.safeshar.model.SafeText;

/** A file, folder or symbolic link of a shell archive, as Commons Compress sees it. Immutable. */
public final class SharArchiveEntry implements ArchiveEntry {
  private final String name;
  private final long size;
  private final int mode;
  private final @Nullable Instant modified;
  private final @Nullable String linkTarget;

  private SharArchiveEntry(
      String name, long size, int mode, @Nullable Instant modified, @Nullable String linkTarget) {
    this.name = name;
    this.size = size;
    this.mode = mode;
    this.modified = modified;
    this.linkTarget = linkTarget;
  }

  /** Makes a file of mode 644, or a folder of mode 755 if the name ends in a slash. */
  public SharArchiveEntry(String name) {
    this(name, name.endsWith("/") ? 0755 : 0644, null);
  }

  /**
   * Makes a file, or a folder if the name ends in a slash.
   *
   * @param mode the nine permission bits
   * @param modified the modification time, or null for none
   */
  public SharArchiveEntry(String name, int mode, @Nullable Instant modified) {
    this(name, SIZE_UNKNOWN, mode, modified, null);
  }

  /** Returns a symbolic link. */
  public static SharArchiveEntry link(String name, String target) {
    return new SharArchiveEntry(name, 0, 0777, null, target);
  }

  static SharArchiveEntry of(Entry entry) {
    return new SharArchiveEntry(
        entry.path() + (entry.type() == Entry.Type.DIRECTORY ? "/" : ""),
        entry.size(),
        entry.mode(),
        entry.modified().orElse(null),
        entry.linkTarget().orElse(null));
  }

  /** Returns the relative path, which ends in a slash for a folder. */
  @Override
  public String getName() {
    return name;
  }

  @Override
  public long getSize() {
    return size;
  }

  @Override
  public boolean isDirectory() {
    return linkTarget == null && name.endsWith("/");
  }

  /** Returns the modification time, or the start of 1970 if there is none. */
  @Override
  public Date getLastModifiedDate() {
    return Date.from(modified().orElse(Instant.EPOCH));
  }

  /** Returns the modification time, if there is one. */
  public Optional<Instant> modified() {
    return Optional.ofNullable(modified);
  }

  /** Returns the nine permission bits. */
  public int mode() {
    return mode;
  }

  /** Returns where the entry points, if it is a symbolic link. */
  public Optional<String> linkTarget() {
    return Optional.ofNullable(linkTarget);
  }

  @Override
  public String toString() {
    return SafeText.escape(name);
  }
}
