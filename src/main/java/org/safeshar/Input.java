package org.safeshar;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.safeshar.job.Operand;

/** Something to read archives from: a file, a folder of files, a stream or an array. */
public final class Input {
  final Operand operand;

  private Input(Operand operand) {
    this.operand = operand;
  }

  private Input(String name, Supplier<InputStream> stream) {
    this(Operand.of(Objects.requireNonNull(name, "name"), stream));
  }

  /**
   * Returns the input for a file, or for the files in a folder. A large file is mapped into memory,
   * so it must not change while its report is in use.
   */
  public static Input of(Path path) {
    return new Input(Operand.of(path));
  }

  /**
   * Returns the input for a stream, which can serve one job. It is read to its end, and left open.
   */
  public static Input of(String name, InputStream stream) {
    Objects.requireNonNull(stream, "stream");
    return new Input(name, () -> stream);
  }

  /** Returns the input for an array. Each job copies it, so a report outlives changes to it. */
  public static Input of(String name, byte[] bytes) {
    Objects.requireNonNull(bytes, "bytes");
    return new Input(name, () -> new ByteArrayInputStream(bytes));
  }

  /** Returns the name that findings use for this input. */
  public String name() {
    return operand.name();
  }

  @Override
  public String toString() {
    return operand.name();
  }
}
