package org.safeshar.integration;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.jspecify.annotations.Nullable;
import org.safeshar.ArchiveWriter;
import org.safeshar.model.SafeText;

/**
 * Writes a shell archive through the interface of Commons Compress. An entry's size need not be
 * known in advance. Entries of other formats are accepted, and give their name and time; tar and
 * zip entries give their mode too.
 */
public final class SharArchiveOutputStream extends ArchiveOutputStream<ArchiveEntry> {
  private final ArchiveWriter writer;
  private @Nullable ArchiveEntry entry;
  private @Nullable OutputStream file;
  private boolean failed;

  /** Writes with every option off. */
  public SharArchiveOutputStream(OutputStream out) {
    this(out, ArchiveWriter.builder());
  }

  /** Writes with a builder's options. */
  public SharArchiveOutputStream(OutputStream out, ArchiveWriter.Builder options) {
    super(out);
    writer = options.open(out);
  }

  @Override
  public SharArchiveEntry createArchiveEntry(File source, String name) throws IOException {
    return createArchiveEntry(source.toPath(), name);
  }

  @Override
  public SharArchiveEntry createArchiveEntry(Path source, String name, LinkOption... options)
      throws IOException {
    BasicFileAttributes attributes =
        Files.readAttributes(source, BasicFileAttributes.class, options);
    if (attributes.isSymbolicLink()) {
      String target = Files.readSymbolicLink(source).toString();
      return SharArchiveEntry.link(
          name, target.replace(source.getFileSystem().getSeparator(), "/"));
    }
    boolean needsSlash = attributes.isDirectory() && !name.endsWith("/");
    return new SharArchiveEntry(
        needsSlash ? name + "/" : name,
        ArchiveWriter.modeOf(source),
        attributes.lastModifiedTime().toInstant());
  }

  @Override
  public boolean canWriteEntryData(ArchiveEntry candidate) {
    return ForeignEntries.convert(candidate) != null;
  }

  @Override
  public void putArchiveEntry(ArchiveEntry next) throws IOException {
    requireBetweenEntries();
    SharArchiveEntry own = ForeignEntries.convert(next);
    failed = true;
    if (own == null) {
      throw new IOException(SafeText.escape(next.getName()) + ": a shell archive can't hold it");
    }
    Instant modified = own.modified().orElse(null);
    if (own.linkTarget().isPresent()) {
      writer.addLink(own.getName(), own.linkTarget().get());
    } else if (own.isDirectory()) {
      writer.addFolder(own.getName(), own.mode(), modified);
    } else {
      file = writer.addFile(own.getName(), own.mode(), modified);
    }
    failed = false;
    entry = own;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (file != null) {
      file.write(bytes, offset, length);
      count(length);
    } else if (length > 0) {
      throw new IOException("there is no file entry to write to");
    }
  }

  @Override
  public void closeArchiveEntry() throws IOException {
    if (entry == null) {
      throw new IOException("there is no entry to close");
    }
    if (file != null) {
      file.close();
    }
    file = null;
    entry = null;
  }

  @Override
  public void finish() throws IOException {
    requireBetweenEntries();
    failed = true;
    writer.finish();
    super.finish();
  }

  private void requireBetweenEntries() throws IOException {
    checkFinished();
    if (failed) {
      throw new IOException("the archive is incomplete, because an entry could not be written");
    }
    if (entry != null) {
      throw new IOException("the entry " + entry + " was not closed");
    }
  }

  /** Finishes the archive if that is still to do, and closes the stream below. */
  @Override
  public void close() throws IOException {
    try (writer) {
      if (!isFinished() && !isClosed()) {
        finish();
      }
    } finally {
      super.close();
    }
  }
}
