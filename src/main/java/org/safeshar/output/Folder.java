package org.safeshar.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An open folder on disk. Every operation takes one name inside it, and none follows a link. Java
 * can make folders and make and read links only by path, so those three trust the way to here.
 */
public abstract class Folder implements Closeable {
  private static final Set<OpenOption> CREATE_NEW =
      Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
  private static final int OWNER_BITS = 3;
  private static final List<PosixFilePermission> FROM_HIGHEST_BIT =
      List.of(
          PosixFilePermission.OWNER_READ,
          PosixFilePermission.OWNER_WRITE,
          PosixFilePermission.OWNER_EXECUTE,
          PosixFilePermission.GROUP_READ,
          PosixFilePermission.GROUP_WRITE,
          PosixFilePermission.GROUP_EXECUTE,
          PosixFilePermission.OTHERS_READ,
          PosixFilePermission.OTHERS_WRITE,
          PosixFilePermission.OTHERS_EXECUTE);

  final Path path;
  private final boolean posix;

  Folder(Path path) {
    this.path = path;
    this.posix = path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /**
   * Opens a folder that the user named. Links in that path are the user's own, and are followed.
   */
  @SuppressWarnings("StreamResourceLeak") // The folder closes it.
  public static Folder at(Path path) throws IOException {
    // Opening a FIFO would wait for a writer.
    if (!Files.readAttributes(path, BasicFileAttributes.class).isDirectory()) {
      throw new NotDirectoryException(path.toString());
    }
    DirectoryStream<Path> stream = Files.newDirectoryStream(path);
    if (stream instanceof SecureDirectoryStream<Path> secure) {
      return new SecureFolder(path, secure);
    }
    stream.close();
    return new CheckedFolder(path);
  }

  abstract <V extends BasicFileAttributeView> V view(Path name, Class<V> type) throws IOException;

  abstract @Nullable PosixFileAttributeView ownView() throws IOException;

  abstract Folder openFolder(Path name) throws IOException;

  abstract DirectoryStream<Path> openListing() throws IOException;

  abstract FileChannel openFile(Path name, Set<OpenOption> options, FileAttribute<?>... attributes)
      throws IOException;

  /** Renames in one step, replacing a file that has the new name. */
  public abstract void move(String name, Folder to, String newName) throws IOException;

  /** Removes a name that is not a folder. */
  public abstract void deleteFile(String name) throws IOException;

  /** Removes an empty folder. */
  public abstract void deleteFolder(String name) throws IOException;

  Path nameOf(String name) throws IOException {
    return NativeNames.toPath(path.getFileSystem(), name);
  }

  Path pathOf(String name) throws IOException {
    return path.resolve(nameOf(name));
  }

  /** Returns what has this name, or null if nothing has. */
  public @Nullable BasicFileAttributes find(String name) throws IOException {
    try {
      return view(nameOf(name), BasicFileAttributeView.class).readAttributes();
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  /** Returns whether this is a real folder. A Windows junction counts as both folder and other. */
  public static boolean isFolder(BasicFileAttributes found) {
    return found.isDirectory() && !found.isOther() && !found.isSymbolicLink();
  }

  /** Opens a folder inside this one. A link to a folder is not a folder. */
  public Folder enter(String name) throws IOException {
    if (!isFolder(view(nameOf(name), BasicFileAttributeView.class).readAttributes())) {
      throw new NotDirectoryException(name);
    }
    return openFolder(nameOf(name));
  }

  /** Returns the names in this folder, without those that are not UTF-8. */
  public Set<String> list() throws IOException {
    Set<String> names = new HashSet<>();
    try (DirectoryStream<Path> listing = openListing()) {
      for (Path child : listing) {
        String name = NativeNames.toText(Objects.requireNonNull(child.getFileName()));
        if (name != null) {
          names.add(name);
        }
      }
    } catch (DirectoryIteratorException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    return names;
  }

  /** Opens a regular file, and never a link, a FIFO or a device. */
  public FileChannel open(String name, OpenOption... options) throws IOException {
    BasicFileAttributes found = find(name);
    if (found != null && !found.isRegularFile()) {
      throw new FileSystemException(name, null, "Not a regular file");
    }
    Set<OpenOption> all = new HashSet<>(Arrays.asList(options));
    all.add(LinkOption.NOFOLLOW_LINKS);
    return openFile(nameOf(name), all);
  }

  /** Creates a file under a name that must be free. The system applies the umask to the mode. */
  public FileChannel create(String name, int mode) throws IOException {
    return openFile(nameOf(name), CREATE_NEW, attributes(mode));
  }

  /** Makes a folder under a name that must be free. The system applies the umask to the mode. */
  public void makeFolder(String name, int mode) throws IOException {
    Files.createDirectory(pathOf(name), attributes(mode));
  }

  void makeLink(String name, String text, @Nullable Instant modified) throws IOException {
    Path link = pathOf(name);
    Files.createSymbolicLink(link, NativeNames.toLinkPath(path.getFileSystem(), text));
    if (modified != null) {
      FileTime time = FileTime.from(modified);
      Files.getFileAttributeView(link, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
          .setTimes(time, time, null);
    }
  }

  /** Returns a link's text, or null if that is absolute or not UTF-8. */
  @Nullable String readLink(String name) throws IOException {
    Path text = Files.readSymbolicLink(pathOf(name));
    return text.getRoot() == null ? NativeNames.toText(text) : null;
  }

  void setTime(String name, Instant modified) throws IOException {
    FileTime time = FileTime.from(modified);
    view(nameOf(name), BasicFileAttributeView.class).setTimes(time, time, null);
  }

  /**
   * Gives this folder the permissions of another, but opens it to nobody new: the claim that
   * safeshar made it may be forged or out of date.
   */
  void copyPermissions(Folder model) throws IOException {
    PosixFileAttributeView from = model.ownView();
    PosixFileAttributeView to = ownView();
    if (from != null && to != null) {
      Set<PosixFilePermission> present = to.readAttributes().permissions();
      Set<PosixFilePermission> permissions = new HashSet<>(from.readAttributes().permissions());
      for (PosixFilePermission shared :
          FROM_HIGHEST_BIT.subList(OWNER_BITS, FROM_HIGHEST_BIT.size())) {
        if (!present.contains(shared)) {
          permissions.remove(shared);
        }
      }
      // Setting them needlessly would clear an inherited setgid bit.
      if (!permissions.equals(present)) {
        to.setPermissions(permissions);
      }
    }
  }

  /** Gives or takes the owner's permission to write in this folder. */
  void setWritable(boolean writable) throws IOException {
    PosixFileAttributeView view = ownView();
    if (view != null) {
      Set<PosixFilePermission> permissions = new HashSet<>(view.readAttributes().permissions());
      if (writable
          ? permissions.add(PosixFilePermission.OWNER_WRITE)
          : permissions.remove(PosixFilePermission.OWNER_WRITE)) {
        view.setPermissions(permissions);
      }
    }
  }

  private FileAttribute<?>[] attributes(int mode) {
    if (!posix) {
      return new FileAttribute<?>[0];
    }
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    for (int i = 0; i < FROM_HIGHEST_BIT.size(); i++) {
      if ((mode & (0400 >> i)) != 0) {
        permissions.add(FROM_HIGHEST_BIT.get(i));
      }
    }
    return new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(permissions)};
  }
}
