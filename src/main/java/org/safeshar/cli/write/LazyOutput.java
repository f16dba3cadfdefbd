package org.safeshar.cli.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.OutputFile;

/**
 * Standard output or the file of {@code -o}. The file is started by the first byte, so that it is
 * not there while the inputs are listed. A failure to write is a {@link Failure}, which tells it
 * from the {@link IOException} of an input.
 */
final class LazyOutput extends OutputStream {
  private final Console console;
  private final @Nullable Path path;
  private @Nullable OutputFile file;

  /** Takes the value of {@code -o}, where none or {@code -} means standard output. */
  LazyOutput(@Nullable String word, Console console) {
    this.console = console;
    this.path = word == null || word.equals("-") ? null : console.path(word);
  }

  /** Returns a test for the file that is being replaced, or that standard output leads to. */
  Predicate<Path> isSameFile() {
    Object key = fileKey(path == null ? Path.of("/dev/stdout") : path);
    return input -> key != null && key.equals(fileKey(input));
  }

  private static @Nullable Object fileKey(Path path) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        return null;
      }
      return attributes.fileKey() == null ? path.toRealPath() : attributes.fileKey();
    } catch (IOException e) {
      return null;
    }
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int start, int length) {
    try {
      if (path != null && file == null) {
        file = OutputFile.create(path);
      }
      (file == null ? console.out() : file.stream()).write(bytes, start, length);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Puts the file in place. */
  void commit() {
    try {
      if (file != null) {
        file.commit();
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private Failure unwritable(IOException cause) {
    return Failure.unwritable(String.valueOf(path), cause);
  }
}
