package org.safeshar.job;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Loader;
import org.safeshar.input.RawInput;

/** What a job reads: a file or a folder, which has a path, a stream, or a piece of one of them. */
public record Operand(String name, @Nullable Path path, Source source) {
  /** Reads the bytes and counts them as input. A folder can't be loaded, only its files. */
  public interface Source {
    RawInput load(Budget budget) throws IOException;
  }

  /** Returns the operand for a file or a folder that the user named. */
  public static Operand of(Path path) {
    return of(path, RawInput.Source.NAMED);
  }

  static Operand of(Path path, RawInput.Source source) {
    String name = path.toString();
    return new Operand(name, path, budget -> new RawInput(name, Loader.load(path, budget), source));
  }

  /** Returns the operand for a stream, which is opened anew for each job. */
  public static Operand of(String name, Supplier<InputStream> stream) {
    return new Operand(
        name,
        null,
        budget -> new RawInput(name, Loader.load(stream.get(), budget), RawInput.Source.NAMED));
  }

  static Operand of(RawInput loaded) {
    return new Operand(
        loaded.name(),
        null,
        budget -> {
          budget.addInput(loaded.bytes().length());
          return loaded;
        });
  }

  /** Returns an operand that fails as reading it once did. */
  static Operand failing(String name, Exception failure) {
    return new Operand(
        name,
        null,
        budget -> {
          if (failure instanceof IOException unreadable) {
            throw unreadable;
          }
          throw (RuntimeException) failure;
        });
  }

  static List<String> namesOf(List<Operand> operands) {
    List<String> names = new ArrayList<>();
    for (Operand operand : operands) {
      names.add(operand.name());
    }
    return names;
  }
}
