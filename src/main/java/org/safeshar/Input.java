package org.safeshar;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Loader;

/** Something to read archives from: a file, a folder of files, a stream or an array. */
public final class Input {
  private final String name;
  private final @Nullable Path path;
  private final Source source;

  private interface Source {
    Bytes load(Budget budget) throws IOException;
  }

  private Input(String name, @Nullable Path path, Source source) {
    this.name = Objects.requireNonNull(name, "name");
    this.path = path;
    this.source = source;
  }

  /**
   * Returns the input for a file, or for the files in a folder. A large file is mapped into memory,
   * so it must not change while its report is in use.
   */
  public static Input of(Path path) {
    return new Input(path.toString(), path, budget -> Loader.load(path, budget));
  }

  /**
   * Returns the input for a stream, which can serve one job. It is read to its end, and left open.
   */
  public static Input of(String name, InputStream stream) {
    Objects.requireNonNull(stream, "stream");
    return new Input(name, null, budget -> Loader.load(stream, budget));
  }

  /** Returns the input for an array. Each job copies it, so a report outlives changes to it. */
  public static Input of(String name, byte[] bytes) {
    Objects.requireNonNull(bytes, "bytes");
    return new Input(name, null, budget -> Loader.load(new ByteArrayInputStream(bytes), budget));
  }

  /** Returns the name that findings use for this input. */
  public String name() {
    return name;
  }

  /** Returns the file or folder, or null for a stream or an array. */
  @Nullable Path path() {
    return path;
  }

  /** Reads the bytes and counts them as input. A folder can't be loaded, only its files. */
  Bytes load(Budget budget) throws IOException {
    return source.load(budget);
  }

  @Override
  public String toString() {
    return name;
  }
}
