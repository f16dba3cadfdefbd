package org.safeshar.create;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.model.Entry;

/** Writes one archive: puts its members in order and hands them to a {@link PartLayout}. */
public final class Packer implements Closeable {
  private final PackOptions options;
  private final PackedNames contents;
  private final PartLayout layout;
  private final TreeScan scan;
  private final FrameCalls calls;
  private final byte[] window = new byte[FileStream.WINDOW];
  private final byte[] buffer = new byte[1 << 16];
  private final List<Calls> linkCommands = new ArrayList<>();
  // Innermost first, since a folder's mode may forbid reaching what is in it.
  private final Map<String, Calls> folderCommands = new TreeMap<>(Comparator.reverseOrder());
  private final Set<String> foldersWithoutMode = new HashSet<>();
  private @Nullable FileStream lastFile;
  private boolean usable = true;

  private Packer(PackOptions options, PackedNames contents, PartLayout layout) {
    this.options = options;
    this.contents = contents;
    this.layout = layout;
    this.scan = new TreeScan(options, contents);
    this.calls = new FrameCalls(options);
  }

  /** Starts an archive that is one script. */
  public static Packer toStream(OutputStream out, PackOptions options) {
    PackedNames contents = new PackedNames(options);
    return new Packer(options, contents, new SingleScript(out, options, contents));
  }

  /** Starts an archive in numbered files. */
  public static Packer toParts(Path prefix, long partSize, PackOptions options) {
    PackedNames contents = new PackedNames(options);
    return new Packer(options, contents, new SplitScript(prefix, partSize, options, contents));
  }

  /** Lists a path under a name, to be read when the next stream is added or the archive ends. */
  public void addTree(Path path, String name) throws IOException {
    begin();
    scan.add(path, PackedNames.normalize(Latin1.encode(name)));
    usable = true;
  }

  /** Starts a file, which the caller writes and closes. */
  public OutputStream addFile(String name, int mode, @Nullable Instant modified)
      throws IOException {
    OutputStream file = startFile(accept(Entry.Type.FILE, name, mode, modified, ""));
    usable = true;
    return file;
  }

  /** Adds a folder, or a link with its target. */
  public void addOther(
      Entry.Type type, String name, int mode, @Nullable Instant modified, String link)
      throws IOException {
    // Archives of other formats often hold the top folder itself, as "./".
    if (type != Entry.Type.DIRECTORY || !PackedNames.normalize(Latin1.encode(name)).isEmpty()) {
      writeOther(accept(type, name, mode, modified, link));
      usable = true;
    }
  }

  private SourceFile accept(
      Entry.Type type, String name, int mode, @Nullable Instant modified, String link)
      throws IOException {
    begin();
    writeScanned();
    String stored = PackedNames.normalize(Latin1.encode(name));
    SourceFile member = new SourceFile(type, stored, mode, modified, Latin1.encode(link));
    contents.add(member);
    return member;
  }

  /** Writes what is left, and returns the parts if there are any. */
  public List<Path> finish() throws IOException {
    begin();
    contents.requireLinksInside();
    writeScanned();
    // Links come after the files, so that nothing is ever written through one.
    for (Calls command : linkCommands) {
      layout.afterFiles(command);
    }
    for (Calls command : folderCommands.values()) {
      layout.afterFiles(command);
    }
    return layout.finish();
  }

  // Only success makes the packer usable again, so an archive with a gap never gets its end.
  private void begin() {
    if (!usable) {
      throw new IllegalStateException("the archive is finished, closed, or has failed");
    }
    if (lastFile != null && !lastFile.isComplete()) {
      throw new IllegalStateException("the last file's stream is still open, or has failed");
    }
    usable = false;
  }

  private void writeScanned() throws IOException {
    List<TreeScan.Found> scanned = scan.drain();
    for (TreeScan.Found found : scanned) {
      if (found.member().type() == Entry.Type.FILE) {
        layout.expect(found.member(), found.size());
      }
    }
    for (TreeScan.Found found : scanned) {
      if (found.member().type() == Entry.Type.FILE) {
        copy(found);
      } else {
        writeOther(found.member());
      }
    }
  }

  private void copy(TreeScan.Found found) throws IOException {
    try (InputStream in = Files.newInputStream(found.path())) {
      OutputStream file = startFile(found.member());
      long total = 0;
      for (int count = read(in, found); count >= 0; count = read(in, found)) {
        total += count;
        if (total > found.size()) {
          break;
        }
        file.write(buffer, 0, count);
      }
      if (total != found.size()) {
        throw new FileSystemException(
            found.path().toString(), null, "its size changed while it was being packed");
      }
      file.close();
    }
  }

  private int read(InputStream in, TreeScan.Found found) throws FileSystemException {
    try {
      return in.read(buffer);
    } catch (IOException e) {
      FileSystemException named =
          new FileSystemException(found.path().toString(), null, e.getMessage());
      named.initCause(e);
      throw named;
    }
  }

  private FileStream startFile(SourceFile file) {
    announce(file);
    lastFile = new FileStream(file, layout, window);
    return lastFile;
  }

  private void writeOther(SourceFile member) throws IOException {
    announce(member);
    layout.folders(member);
    if (member.type() == Entry.Type.SYMLINK) {
      linkCommands.add(calls.symlink(member));
    } else {
      boolean madeWithoutMode = foldersWithoutMode.contains(member.name());
      folderCommands.put(member.name(), calls.settle(member, madeWithoutMode));
    }
  }

  private void announce(SourceFile member) {
    for (String ancestor : PackedNames.ancestors(member.name())) {
      if (contents.get(ancestor) == null) {
        foldersWithoutMode.add(ancestor);
      }
    }
    options.onEntry().accept(member.shown());
  }

  @Override
  public void close() throws IOException {
    usable = false;
    layout.close();
  }
}
