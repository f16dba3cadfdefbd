package org.safeshar.integration;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.safeshar.SafeShar;
import org.safeshar.model.Entry;
import org.safeshar.model.Report;

/**
 * Reads a shell archive through the interface of Commons Compress.
 *
 * <p>A script may change a file until its last line, so the whole input is read before the first
 * entry is given. That interface has no place for a verdict, so an archive that is not sound gives
 * an exception and no entries. What could be saved from it is in {@link #report}.
 */
public final class SharArchiveInputStream extends ArchiveInputStream<SharArchiveEntry> {
  private final SafeShar safeShar;
  private @Nullable Report report;
  private boolean started;
  private boolean closed;
  private int next;
  private InputStream content = InputStream.nullInputStream();

  /** Reads with the default limits. */
  public SharArchiveInputStream(InputStream in) {
    this(in, SafeShar.create());
  }

  /** Reads with an instance's limits and options, {@code strict} and {@code requireChecks} too. */
  public SharArchiveInputStream(InputStream in, SafeShar safeShar) {
    super(in, StandardCharsets.UTF_8.name());
    this.safeShar = safeShar;
  }

  /** Returns the report, whatever its verdict. */
  public Report report() throws IOException {
    if (report == null) {
      // What is left of the input after a failure could pass for an archive of its own.
      if (started || closed) {
        throw new IOException("the archive's stream is closed, or could not be read");
      }
      started = true;
      report = safeShar.read(in);
    }
    return report;
  }

  /**
   * Returns the next entry, or null after the last.
   *
   * @throws IOException if the input can't be read, or the command's exit code would not be 0
   */
  @Override
  public @Nullable SharArchiveEntry getNextEntry() throws IOException {
    requireOpen();
    Report read = report();
    if (safeShar.exitCode(read) != 0) {
      String options = read.verdict().isSound() ? ", but strict or requireChecks rejects it" : "";
      throw new IOException(Problems.describe(read) + options);
    }
    content.close();
    if (next == read.entries().size()) {
      content = InputStream.nullInputStream();
      return null;
    }
    Entry entry = read.entries().get(next++);
    content = entry.open();
    return SharArchiveEntry.of(entry);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    requireOpen();
    int count = content.read(buffer, offset, length);
    count(count);
    return count;
  }

  @Override
  public long skip(long count) throws IOException {
    requireOpen();
    return content.skip(count);
  }

  @Override
  public int available() throws IOException {
    requireOpen();
    return content.available();
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new IOException("the archive's stream is closed");
    }
  }

  @Override
  public void close() throws IOException {
    closed = true;
    content.close();
    super.close();
  }
}
