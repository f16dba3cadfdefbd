package org.safeshar.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotDirectoryException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A folder reached by its path, for platforms without {@code SecureDirectoryStream}. It was seen to
 * be a real folder when it was entered; a link put in its place after that would be followed.
 */
class CheckedFolder extends Folder {
  CheckedFolder(Path path) {
    super(path);
  }

  @Override
  <V extends BasicFileAttributeView> V view(Path name, Class<V> type) {
    return Files.getFileAttributeView(path.resolve(name), type, LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  @Nullable PosixFileAttributeView ownView() {
    return Files.getFileAttributeView(
        path, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  Folder openFolder(Path name) {
    return new CheckedFolder(path.resolve(name));
  }

  @Override
  @SuppressWarnings("StreamResourceLeak") // The caller closes it.
  DirectoryStream<Path> openListing() throws IOException {
    return Files.newDirectoryStream(path);
  }

  @Override
  FileChannel openFile(Path name, Set<OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return FileChannel.open(path.resolve(name), options, attributes);
  }

  @Override
  public void move(String name, Folder to, String newName) throws IOException {
    Files.move(pathOf(name), to.pathOf(newName), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void deleteFile(String name) throws IOException {
    BasicFileAttributes found = find(name);
    if (found != null && isFolder(found)) {
      throw new FileSystemException(name, null, "Is a directory");
    }
    Files.delete(pathOf(name));
  }

  @Override
  public void deleteFolder(String name) throws IOException {
    BasicFileAttributes found = find(name);
    if (found != null && !isFolder(found)) {
      throw new NotDirectoryException(name);
    }
    Files.delete(pathOf(name));
  }

  @Override
  public void close() {}
}
