package org.safeshar.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.safeshar.bytes.LazyContent;
import org.safeshar.model.Entry;
import org.safeshar.workspace.TreeEntry;

/** Writes entries as a POSIX tar stream whose bytes depend on the entries alone. */
public final class TarWriter {
  // There is no user whose umask could apply, and tar run by root applies none.
  private static final int UMASK = 022;

  private TarWriter() {}

  /** Writes the stream and flushes it, but leaves it open. */
  public static void write(List<Entry> entries, boolean allowSensitive, OutputStream out)
      throws IOException {
    PlannedEntry top = PlannedEntry.tree(entries, allowSensitive);
    OutputStream buffered = new BufferedOutputStream(out, 64 << 10);
    TarArchiveOutputStream tar = new TarArchiveOutputStream(buffered, "UTF-8");
    tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
    tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
    tar.setAddPaxHeadersForNonAsciiNames(true);
    writeContent(top, tar);
    tar.finish();
    buffered.flush();
  }

  private static void writeContent(PlannedEntry folder, TarArchiveOutputStream tar)
      throws IOException {
    for (PlannedEntry child : folder.children.values()) {
      Commit.stopIfInterrupted();
      TarArchiveEntry header = header(child);
      Entry entry = child.entry();
      if (entry != null && child.type() == Entry.Type.FILE) {
        header.setSize(entry.size());
        if (entry instanceof TreeEntry own && own.size() > 0) {
          LazyContent.expectAnyOrder(own.bytes());
        }
        tar.putArchiveEntry(header);
        try (InputStream content = entry.open()) {
          content.transferTo(tar);
        }
      } else {
        tar.putArchiveEntry(header);
      }
      tar.closeArchiveEntry();
      writeContent(child, tar);
    }
  }

  private static TarArchiveEntry header(PlannedEntry planned) {
    TarArchiveEntry header =
        switch (planned.type()) {
          case FILE -> new TarArchiveEntry(planned.path, TarConstants.LF_NORMAL);
          case DIRECTORY -> new TarArchiveEntry(planned.path + "/", TarConstants.LF_DIR);
          case SYMLINK -> new TarArchiveEntry(planned.path, TarConstants.LF_SYMLINK);
        };
    header.setLinkName(planned.link());
    header.setMode(planned.type() == Entry.Type.SYMLINK ? 0777 : planned.mode() & ~UMASK);
    header.setNames("", "");
    header.setIds(0, 0);
    Instant modified = Objects.requireNonNullElse(planned.modified(), Instant.EPOCH);
    header.setLastModifiedTime(FileTime.from(modified.getEpochSecond(), TimeUnit.SECONDS));
    return header;
  }
}
