package org.safeshar.integration;

import java.time.Instant;
import java.util.Date;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.jspecify.annotations.Nullable;

/** Converts the entries of other formats, so that an archive can be copied entry by entry. */
final class ForeignEntries {
  private ForeignEntries() {}

  /** Returns the same entry for a shell archive, or null if it would turn into something else. */
  static @Nullable SharArchiveEntry convert(ArchiveEntry entry) {
    if (entry instanceof SharArchiveEntry own) {
      return own;
    }
    int mode = entry.isDirectory() ? 0755 : 0644;
    if (entry instanceof TarArchiveEntry tar) {
      if (tar.isSymbolicLink()) {
        return SharArchiveEntry.link(tar.getName(), tar.getLinkName());
      }
      if (tar.isLink() || tar.isFIFO() || tar.isBlockDevice() || tar.isCharacterDevice()) {
        return null;
      }
      mode = tar.getMode();
    } else if (entry instanceof ZipArchiveEntry zip) {
      if (zip.isUnixSymlink()) {
        return null;
      }
      mode = zip.getUnixMode() == 0 ? mode : zip.getUnixMode();
    }
    boolean needsSlash = entry.isDirectory() && !entry.getName().endsWith("/");
    return new SharArchiveEntry(
        entry.getName() + (needsSlash ? "/" : ""), mode & 0777, timeOf(entry));
  }

  @SuppressWarnings("JavaUtilDate") // The interface of Commons Compress has no other type.
  private static @Nullable Instant timeOf(ArchiveEntry entry) {
    try {
      Date date = entry.getLastModifiedDate();
      return date == null || date.getTime() < 0 ? null : date.toInstant();
    } catch (UnsupportedOperationException e) {
      // That is how a 7z entry says that it has no time.
      return null;
    }
  }
}
