package org.safeshar;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.safeshar.create.FileModes;
import org.safeshar.create.PackOptions;
import org.safeshar.create.Packer;
import org.safeshar.model.Entry;

/**
 * Writes one shell archive, which POSIX sh unpacks with standard utilities and safeshar verifies.
 *
 * <pre>{@code
 * try (ArchiveWriter writer = ArchiveWriter.builder().open(out)) {
 *   writer.add(Path.of("docs"), "docs");
 *   writer.finish();
 * }
 * }</pre>
 *
 * <p>The same entries and options give the same bytes. File content is streamed. Names are
 * relative, with {@code /} between components; missing parent folders are implied.
 *
 * <p>An entry that can't be read or packed is a {@link java.nio.file.FileSystemException} that
 * names it. After any exception the writer can only be closed. It is for one thread, except that
 * another may close it to abandon the archive.
 */
public final class ArchiveWriter implements Closeable {
  private final Packer packer;

  private ArchiveWriter(Packer packer) {
    this.packer = packer;
  }

  /** Returns a builder with every option off. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a file's nine permission bits, or the usual ones where its file system has none. */
  public static int modeOf(Path file) throws IOException {
    return FileModes.of(file);
  }

  /**
   * Adds a file, a symbolic link, or a folder with everything in it. The tree is listed now. It is
   * read, in sorted order, by the next call of another method.
   *
   * @param name what the archive calls it; {@code "."} puts a folder's content at the top
   */
  public void add(Path path, String name) throws IOException {
    packer.addTree(path, name);
  }

  /**
   * Adds a file whose bytes the caller writes to the returned stream. Closing that stream completes
   * the file, and must come before the next call.
   *
   * @param mode the nine permission bits
   * @param modified the modification time, or null for the time of unpacking
   */
  public OutputStream addFile(String name, int mode, @Nullable Instant modified)
      throws IOException {
    return packer.addFile(name, mode, modified);
  }

  /** Adds a folder, with a mode and time as for {@link #addFile}. */
  public void addFolder(String name, int mode, @Nullable Instant modified) throws IOException {
    packer.addOther(Entry.Type.DIRECTORY, name, mode, modified, "");
  }

  /** Adds a symbolic link. {@link #finish} fails if it leads outside the archive. */
  public void addLink(String name, String target) throws IOException {
    packer.addOther(Entry.Type.SYMLINK, name, 0777, null, target);
  }

  /**
   * Completes the archive, and flushes its stream without closing it.
   *
   * @return the parts of a split archive in order, and otherwise nothing
   */
  public List<Path> finish() throws IOException {
    return packer.finish();
  }

  /**
   * Releases the writer. Without {@link #finish}, no part of a split archive appears, and a script
   * on a stream lacks its end, which both sh and safeshar report.
   */
  @Override
  public void close() throws IOException {
    packer.close();
  }

  /** Collects the options of an archive. One builder can open any number of writers. */
  public static final class Builder {
    private boolean base64;
    private boolean compress;
    private boolean readableUtf8;
    private boolean baseNames;
    private boolean followLinks;
    private boolean allowSensitive;
    private @Nullable Instant latestTime;
    private @Nullable String subject;
    private String description = "";
    private Predicate<Path> exclude = path -> false;
    private Consumer<String> onEntry = name -> {};
    private Consumer<String> onWarning = warning -> {};

    private Builder() {}

    /** Sets whether what mail would damage is written in base64 rather than uuencoded. */
    public Builder base64(boolean value) {
      base64 = value;
      return this;
    }

    /** Sets whether files are compressed with gzip where that makes the archive smaller. */
    public Builder compress(boolean value) {
      compress = value;
      return this;
    }

    /** Sets whether UTF-8 text stays readable. Otherwise the script is pure ASCII. */
    public Builder readableUtf8(boolean value) {
      readableUtf8 = value;
      return this;
    }

    /** Sets whether {@link ArchiveWriter#add} stores only files, under their base names. */
    public Builder baseNames(boolean value) {
      baseNames = value;
      return this;
    }

    /** Sets whether {@link ArchiveWriter#add} stores what links point to instead of the links. */
    public Builder followLinks(boolean value) {
      followLinks = value;
      return this;
    }

    /** Sets whether {@code .git}, {@code .hg}, {@code .svn} and {@code .ssh} are packed. */
    public Builder allowSensitive(boolean value) {
      allowSensitive = value;
      return this;
    }

    /** Sets a time that replaces every later or missing one, as SOURCE_DATE_EPOCH asks. */
    public Builder latestTime(Instant time) {
      latestTime = time;
      return this;
    }

    /**
     * Makes the archive, or each part, a mail message that lacks only its addresses.
     *
     * @param subject one line, to which each part adds its number
     * @param description the text above the script, which may be empty
     * @throws IllegalArgumentException if the subject holds a line break or other control character
     */
    public Builder message(String subject, String description) {
      if (subject.chars().anyMatch(Character::isISOControl)) {
        throw new IllegalArgumentException("the subject must be one line of text");
      }
      this.subject = subject;
      this.description = description;
      return this;
    }

    /** Sets which paths {@link ArchiveWriter#add} leaves out, with everything below them. */
    public Builder exclude(Predicate<Path> test) {
      exclude = test;
      return this;
    }

    /** Sets who is told each entry's name, safe to print, as it is written. */
    public Builder onEntry(Consumer<String> listener) {
      onEntry = listener;
      return this;
    }

    /** Sets who is told of a sensitive folder left out, or a name that only sh will unpack. */
    public Builder onWarning(Consumer<String> listener) {
      onWarning = listener;
      return this;
    }

    /** Starts an archive that is one script. The writer never closes the stream. */
    public ArchiveWriter open(OutputStream out) {
      return new ArchiveWriter(Packer.toStream(out, options()));
    }

    /**
     * Starts an archive in the files {@code PREFIX.01}, {@code PREFIX.02} and so on, which can be
     * unpacked in any order.
     *
     * @param partSize the most bytes in one file
     * @throws IllegalArgumentException if that leaves no room beside a part's own commands
     */
    public ArchiveWriter openParts(Path prefix, long partSize) {
      return new ArchiveWriter(Packer.toParts(prefix, partSize, options()));
    }

    private PackOptions options() {
      return new PackOptions(
          base64,
          compress,
          readableUtf8,
          baseNames,
          followLinks,
          allowSensitive,
          latestTime,
          subject,
          description,
          exclude,
          onEntry,
          onWarning);
    }
  }
}
