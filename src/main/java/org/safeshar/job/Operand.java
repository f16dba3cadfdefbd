package org.safeshar.job;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Loader;

/** What the user named: a file or a folder, which has a path, or a stream. */
public record Operand(String name, @Nullable Path path, Source source) {
  /** Reads the bytes and counts them as input. A folder can't be loaded, only its files. */
  public interface Source {
    Bytes load(Budget budget) throws IOException;
  }

  /** Returns the operand for a file or a folder. */
  public static Operand of(Path path) {
    return new Operand(path.toString(), path, budget -> Loader.load(path, budget));
  }
}
