package org.safeshar.job;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.input.RawInput;
import org.safeshar.journal.Journal;
import org.safeshar.output.Failures;
import org.safeshar.sets.NaturalOrder;

/** Loads a job's inputs, replacing each folder by the regular files below it. */
final class InputFiles {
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
        files.addFolder(path, 1);
      } else {
        files.add(input, true);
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

  private void add(Operand input, boolean named) throws IOException {
    journal.enter(input.name());
    budget.step(STEPS_PER_FILE);
    try {
      loaded.add(new RawInput(input.name(), input.source().load(budget), named));
    } catch (IOException e) {
      throw unreadable(input.name(), e);
    }
  }

  // A link to a file is read. A link to a folder is not entered, so the walk cannot loop.
  private void addFolder(Path folder, int depth) throws IOException {
    budget.requireDepth(depth);
    boolean maildir =
        Files.isDirectory(folder.resolve("cur")) && Files.isDirectory(folder.resolve("new"));
    for (Path child : list(folder)) {
      String name = String.valueOf(child.getFileName());
      if (name.equals(".safeshar") || (maildir && name.equals("tmp"))) {
        continue;
      }
      BasicFileAttributes attributes;
      try {
        attributes =
            Files.readAttributes(child, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      } catch (IOException e) {
        throw unreadable(child.toString(), e);
      }
      if (attributes.isDirectory()) {
        addFolder(child, depth + 1);
      } else if (attributes.isRegularFile() || Files.isRegularFile(child)) {
        add(Operand.of(child), false);
      }
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path child : stream) {
        children.add(child);
      }
    } catch (IOException e) {
      throw unreadable(folder.toString(), e);
    } catch (DirectoryIteratorException e) {
      throw unreadable(folder.toString(), Objects.requireNonNull(e.getCause()));
    }
    children.sort((left, right) -> NaturalOrder.compare(left.toString(), right.toString()));
    return children;
  }

  private static IOException unreadable(String name, IOException cause) {
    IOException named = new FileSystemException(name, null, Failures.reason(cause));
    named.initCause(cause);
    return named;
  }
}
