package org.safeshar.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A folder held by its descriptor, which stays the same folder whatever happens to its path. */
final class SecureFolder extends Folder {
  private final SecureDirectoryStream<Path> stream;

  SecureFolder(Path path, SecureDirectoryStream<Path> stream) {
    super(path);
    this.stream = stream;
  }

  @Override
  <V extends BasicFileAttributeView> V view(Path name, Class<V> type) {
    return stream.getFileAttributeView(name, type, LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  @Nullable PosixFileAttributeView ownView() {
    return stream.getFileAttributeView(PosixFileAttributeView.class);
  }

  @Override
  Folder openFolder(Path name) throws IOException {
    return new SecureFolder(
        path.resolve(name), stream.newDirectoryStream(name, LinkOption.NOFOLLOW_LINKS));
  }

  @Override
  DirectoryStream<Path> openListing() throws IOException {
    return stream.newDirectoryStream(path.getFileSystem().getPath("."), LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  FileChannel openFile(Path name, Set<OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    SeekableByteChannel channel = stream.newByteChannel(name, options, attributes);
    if (channel instanceof FileChannel file) {
      return file;
    }
    channel.close();
    throw new IOException("this file system has no file channels");
  }

  @Override
  public void move(String name, Folder to, String newName) throws IOException {
    stream.move(nameOf(name), ((SecureFolder) to).stream, to.nameOf(newName));
  }

  @Override
  public void deleteFile(String name) throws IOException {
    stream.deleteFile(nameOf(name));
  }

  @Override
  public void deleteFolder(String name) throws IOException {
    stream.deleteDirectory(nameOf(name));
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
