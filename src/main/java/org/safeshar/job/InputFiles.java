package org.safeshar.job;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.input.RawInput;
import org.safeshar.journal.Journal;
import org.safeshar.output.Failures;

/** Loads a job's inputs, replacing each folder by the regular files below it. */
final class InputFiles implements FolderWalk.Visitor {
  private static final int STEPS_PER_FILE = 500;

  private final Budget budget;
  private final Journal journal;
  private final List<RawInput> loaded = new ArrayList<>();

  private InputFiles(Budget budget, Journal journal) {
    this.journal = journal;
    this.budget = budget;
  }

  static List<RawInput> load(List<Operand> inputs, Budget budget, Journal journal)
      throws IOException {
    InputFiles files = new InputFiles(budget, journal);
    for (Operand input : inputs) {
      Path path = input.path();
      if (path != null && Files.isDirectory(path)) {
        FolderWalk.walk(path, 1, files);
      } else {
        files.add(input);
      }
    }
    return files.loaded;
  }

  /** Counts, for another job, inputs that are already loaded. */
  static List<RawInput> recount(List<RawInput> inputs, Budget budget) {
    for (RawInput input : inputs) {
      budget.addInput(input.bytes().length());
    }
    return inputs;
  }

  private void add(Operand input) throws IOException {
    journal.enter(input.name());
    budget.step(STEPS_PER_FILE);
    try {
      loaded.add(input.source().load(budget));
    } catch (IOException e) {
      throw named(input.name(), e);
    }
  }

  @Override
  public boolean enters(Path folder, int depth) {
    budget.requireDepth(depth);
    return true;
  }

  @Override
  public void file(Path file) throws IOException {
    add(Operand.of(file, RawInput.Source.FOUND));
  }

  @Override
  public void unreadable(Path path, IOException cause) throws IOException {
    throw named(path.toString(), cause);
  }

  private static IOException named(String name, IOException cause) {
    IOException named = new FileSystemException(name, null, Failures.reason(cause));
    named.initCause(cause);
    return named;
  }
}
