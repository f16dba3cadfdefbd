package org.safeshar.output.pending;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Loader;
import org.safeshar.bytes.Sha256;
import org.safeshar.output.Folder;

/**
 * The folder {@code .safeshar}. Each file is named after its digest, is synced before it is renamed
 * into place, and never changes. A run holds the lock, adds the new parts and then the new index,
 * writes the target, and removes the old index last, so a crash can only leave too much. No link is
 * followed, and a set whose index has another version or doesn't match its name is left untouched.
 *
 * <p>This is version 1 of the format, which every later release must read. {@code
 * testdata/store-v1} and {@code testdata/folders-v1*} are samples. DIGEST is the SHA-256 of a
 * file's content in lower-case hexadecimal.
 *
 * <pre>
 * DIGEST.set   the index of one set
 * DIGEST.part  a part's text, unwrapped and without the prose around it
 * folders      under --by-set, the register of which folder is whose
 * draft        a file that is being written
 * lock         empty, and locked through the operating system
 * </pre>
 *
 * <p>An index has ASCII lines, with parts in their order of arrival. Names, Subjects and paths are
 * URL-encoded UTF-8, and may be empty. A {@code made} line lists what was written for the set, and
 * counts only if running the stored parts gives that path with that digest. So a forged store can
 * have a file replaced only by holding a copy of it.
 *
 * <pre>
 * safeshar-pending 1
 * part DIGEST SIZE FIRST-LINE INPUT-NAME SUBJECT ARCHIVE-NAME
 * made DIGEST PATH
 * made folder PATH
 * </pre>
 *
 * <p>The register has a {@link Registration} for each set, and forgets the oldest beyond 32 MiB.
 * {@code Sketches.encode} lists the fields of a sketch.
 *
 * <pre>
 * safeshar-folders 1
 * FOLDER open|closed SECONDS KEY,KEY... SKETCH SKETCH...
 * </pre>
 */
public final class Store implements Closeable {
  /** The folder's name. */
  public static final String NAME = ".safeshar";

  /** The most bytes that a store holds. */
  public static final long MOST_BYTES = 256L << 20;

  /** The least that a file counts for. */
  public static final int SMALLEST_FILE = 4096;

  /** The most sets that a store holds. */
  private static final int MOST_SETS = 256;

  private static final int LARGEST_INDEX = 8 << 20;

  private static final String SET = ".set";
  private static final String PART = ".part";
  private static final String DRAFT = "draft";
  private static final String REGISTER = "folders";
  private static final int LARGEST_REGISTER = 32 << 20;

  /** Decides how long to wait for a lock. */
  public interface Patience {
    /** Waits a moment and returns true, or returns false if that has been done long enough. */
    boolean waitAgain() throws InterruptedException;
  }

  private final Folder target;
  private final Folder folder;
  private final @Nullable StoreLock lock;

  private Store(Folder target, Folder folder, @Nullable StoreLock lock) {
    this.target = target;
    this.folder = folder;
    this.lock = lock;
  }

  /** Returns whether a target has anything under the store's name. */
  public static boolean existsIn(Path target) {
    return Files.exists(target.resolve(NAME), LinkOption.NOFOLLOW_LINKS);
  }

  /** Returns whether sets have been extracted into folders of their own below a target. */
  public static boolean hasRegister(Path target) {
    return Files.exists(target.resolve(NAME).resolve(REGISTER), LinkOption.NOFOLLOW_LINKS);
  }

  /**
   * Returns the monitor that a thread must hold while a target's store is open. It is an interned
   * string, so that copies of this library in other class loaders share it.
   */
  public static Object monitorOf(Path target) throws IOException {
    Object identity = Files.readAttributes(target, BasicFileAttributes.class).fileKey();
    return (NAME + " " + (identity != null ? identity : target.toRealPath())).intern();
  }

  /** Opens a store that exists. Nothing is written. */
  public static Store openToRead(Path path) throws IOException {
    Folder target = Folder.at(path);
    try {
      return new Store(target, target.enter(NAME), null);
    } catch (IOException e) {
      target.close();
      throw e;
    }
  }

  /** Opens the store in a folder that exists, makes it if need be, and waits for its lock. */
  public static Store openToChange(Path path, Patience patience) throws IOException {
    Folder target = Folder.at(path);
    try {
      do {
        Store store = tryOpen(target);
        if (store != null) {
          return store;
        }
      } while (patience.waitAgain());
      throw new StoreBusyException();
    } catch (InterruptedException e) {
      target.close();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (IOException e) {
      target.close();
      throw e;
    }
  }

  private static @Nullable Store tryOpen(Folder target) throws IOException {
    Folder folder;
    try {
      if (target.find(NAME) == null) {
        target.makeFolder(NAME, 0777);
      }
      folder = target.enter(NAME);
    } catch (FileAlreadyExistsException | NoSuchFileException e) {
      // Another run made or removed it just now.
      return null;
    }
    StoreLock lock = null;
    try {
      lock = StoreLock.tryAcquire(folder);
      return lock == null ? null : new Store(target, folder, lock);
    } finally {
      if (lock == null) {
        folder.close();
      }
    }
  }

  /** Returns the names of the sets' indexes. */
  public List<String> sets() throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : new TreeSet<>(folder.list())) {
      if (isNamed(name, SET)) {
        names.add(name);
      }
    }
    // Replacing a set keeps the old index until the files are written.
    if (names.size() > 2 * MOST_SETS || size() > 2 * MOST_BYTES) {
      throw new IOException("it holds more than any store may");
    }
    return names;
  }

  /** Returns the sets to which no part has been added for this long. */
  public List<String> setsOlderThan(Duration age) throws IOException {
    List<String> old = new ArrayList<>();
    for (String name : sets()) {
      BasicFileAttributes found = folder.find(name);
      if (found != null
          && Duration.between(found.lastModifiedTime().toInstant(), Instant.now()).compareTo(age)
              >= 0) {
        old.add(name);
      }
    }
    return old;
  }

  /** Reads the valid lines of the register of folders. */
  public List<Registration> register() throws IOException {
    List<Registration> register = new ArrayList<>();
    BasicFileAttributes found = folder.find(REGISTER);
    if (found == null) {
      return register;
    }
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(open(REGISTER), StandardCharsets.ISO_8859_1))) {
      if (found.size() > 2L * LARGEST_REGISTER || !Registration.FORMAT.equals(lines.readLine())) {
        throw new IOException(NAME + "/" + REGISTER + " is damaged, or from another version");
      }
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Optional.ofNullable(Registration.decode(line)).ifPresent(register::add);
      }
    }
    return register;
  }

  /** Replaces the register. If it is too large, the sets that come first are forgotten. */
  public void setRegister(List<Registration> register) throws IOException {
    int first = register.size();
    for (long room = LARGEST_REGISTER; first > 0; first--) {
      room -= register.get(first - 1).encode().length();
      if (room < 0) {
        break;
      }
    }
    List<Registration> kept = register.subList(first, register.size());
    replace(
        REGISTER,
        file -> {
          Writer out = new BufferedWriter(Channels.newWriter(file, StandardCharsets.ISO_8859_1));
          out.write(Registration.FORMAT + "\n");
          for (Registration registration : kept) {
            out.write(registration.encode());
          }
          out.flush();
        });
  }

  /** Returns the names that the target holds. */
  public Set<String> namesInTarget() throws IOException {
    return target.list();
  }

  /** Reads the index of a set. */
  public SetIndex index(String name) throws IOException {
    byte[] bytes;
    try (InputStream stream = open(name)) {
      bytes = stream.readNBytes(LARGEST_INDEX);
    }
    SetIndex index = SetIndex.decode(new String(bytes, StandardCharsets.ISO_8859_1));
    requireIntact(Bytes.of(bytes), name, SET);
    return index;
  }

  /** Reads the texts of a set's parts. They count as input. */
  public List<Bytes> texts(SetIndex index, Budget budget) throws IOException {
    List<Bytes> texts = new ArrayList<>();
    long left = MOST_BYTES;
    for (SetIndex.StoredPart part : index.parts()) {
      String name = part.digest() + PART;
      BasicFileAttributes found = folder.find(name);
      left -= Math.max(part.size(), SMALLEST_FILE);
      if (found == null || found.size() != part.size() || left < 0) {
        throw new IOException("a part is missing or has the wrong size");
      }
      try (InputStream stream = open(name)) {
        texts.add(requireIntact(Loader.load(stream, budget), name, PART));
      }
    }
    return texts;
  }

  private InputStream open(String name) throws IOException {
    return Channels.newInputStream(folder.open(name, StandardOpenOption.READ));
  }

  private static Bytes requireIntact(Bytes bytes, String name, String suffix) throws IOException {
    if (!name.equals(Sha256.of(bytes.open()) + suffix)) {
      throw new IOException("it has changed since it was stored");
    }
    return bytes;
  }

  /**
   * Stores a set, and returns the name of its index.
   *
   * @param texts the text of each part in the index
   * @param replacing how many sets this one will replace
   */
  public String add(SetIndex index, List<Bytes> texts, int replacing) throws IOException {
    Bytes encoded = index.encode();
    Map<String, Bytes> files = new LinkedHashMap<>();
    for (int i = 0; i < texts.size(); i++) {
      files.put(index.parts().get(i).digest() + PART, texts.get(i));
    }
    // The index comes last, so that all it names is there.
    String name = Sha256.of(encoded.open()) + SET;
    files.put(name, encoded);
    long size = size();
    for (Map.Entry<String, Bytes> file : files.entrySet()) {
      boolean fresh = folder.find(file.getKey()) == null;
      size += fresh ? Math.max(file.getValue().length(), SMALLEST_FILE) : 0;
    }
    if (size > MOST_BYTES
        || encoded.length() > LARGEST_INDEX
        || sets().size() - replacing >= MOST_SETS) {
      throw new IOException(
          "it is limited to " + (MOST_BYTES >> 20) + " MiB and " + MOST_SETS + " sets");
    }
    for (Map.Entry<String, Bytes> file : files.entrySet()) {
      if (!holds(file.getKey(), file.getValue())) {
        replace(file.getKey(), file.getValue()::writeTo);
      }
    }
    return name;
  }

  private boolean holds(String name, Bytes bytes) throws IOException {
    BasicFileAttributes found = folder.find(name);
    return found != null
        && found.isRegularFile()
        && found.size() == bytes.length()
        && name.startsWith(Sha256.of(open(name)));
  }

  private interface Writing {
    void to(FileChannel file) throws IOException;
  }

  private void replace(String name, Writing writing) throws IOException {
    if (folder.find(DRAFT) != null) {
      folder.deleteFile(DRAFT);
    }
    try (FileChannel file = folder.create(DRAFT, 0666)) {
      writing.to(file);
      // A mail filter may hold the only copy.
      file.force(false);
    }
    folder.move(DRAFT, folder, name);
  }

  private long size() throws IOException {
    long size = 0;
    for (String name : folder.list()) {
      BasicFileAttributes found =
          isNamed(name, PART) || isNamed(name, SET) ? folder.find(name) : null;
      size += found == null ? 0 : Math.min(Math.max(found.size(), SMALLEST_FILE), 4 * MOST_BYTES);
    }
    return size;
  }

  /** Forgets a set. Its parts go when the store is closed. */
  public void remove(String name) throws IOException {
    folder.deleteFile(name);
  }

  private static boolean isNamed(String name, String suffix) {
    return name.endsWith(suffix)
        && Sha256.isDigest(name.substring(0, name.length() - suffix.length()));
  }

  /** Removes the parts that no set names, and the folder if it is empty, and gives up the lock. */
  @Override
  public void close() throws IOException {
    try (target;
        folder;
        lock) {
      if (lock != null) {
        sweep();
      }
    }
  }

  private void sweep() throws IOException {
    Set<String> unused = new HashSet<>(folder.list());
    unused.removeIf(name -> !isNamed(name, PART) && !name.equals(DRAFT));
    for (String name : sets()) {
      try {
        for (SetIndex.StoredPart part : index(name).parts()) {
          unused.remove(part.digest() + PART);
        }
      } catch (IOException e) {
        // An index that can't be read may name any of them.
        return;
      }
    }
    for (String name : unused) {
      folder.deleteFile(name);
    }
    if (folder.list().equals(Set.of(StoreLock.NAME))) {
      folder.deleteFile(StoreLock.NAME);
      try {
        target.deleteFolder(NAME);
      } catch (DirectoryNotEmptyException | NoSuchFileException e) {
        // Another run has made a new lock, and will remove the folder in its turn.
      }
    }
  }

  /** Returns the digest of the regular file at a path in the target, or null if there is none. */
  public @Nullable String digestInTarget(String path) throws IOException {
    return digestIn(target, path);
  }

  private static @Nullable String digestIn(Folder parent, String path) throws IOException {
    int slash = path.indexOf('/');
    String name = slash < 0 ? path : path.substring(0, slash);
    BasicFileAttributes found = parent.find(name);
    if (found == null || !(slash < 0 ? found.isRegularFile() : Folder.isFolder(found))) {
      return null;
    }
    if (slash < 0) {
      return Sha256.of(Channels.newInputStream(parent.open(name, StandardOpenOption.READ)));
    }
    try (Folder inner = parent.enter(name)) {
      return digestIn(inner, path.substring(slash + 1));
    }
  }
}
