package org.safeshar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.safeshar.job.Operand;
import org.safeshar.job.SetSearch;
import org.safeshar.model.Inspection;
import org.safeshar.model.Report;
import org.safeshar.output.TargetException;
import org.safeshar.sets.waiting.StoreTerms;

/**
 * One set of a collection: a lone archive, or the parts that belong together. It is a job of its
 * own, with its own limits and verdict. It holds no archive's content on the heap, and reads its
 * files again each time, so they must not change while it is in use. Any thread may use it, and the
 * sets of a collection may be read or extracted in parallel.
 */
public final class ArchiveSet {
  private final SafeShar reader;
  private final String name;
  private final List<String> inputs;
  private final List<Operand> operands;
  private final @Nullable Path folder;

  ArchiveSet(SafeShar reader, String name, SetSearch.FoundSet found, @Nullable Path folder) {
    this.reader = reader;
    this.name = name;
    this.inputs = found.inputs();
    this.operands = found.operands();
    this.folder = folder;
  }

  /**
   * Returns a name that no other set of the collection has, even in another case. It has ASCII
   * letters, digits and {@code ._+-}, and starts with a letter or a digit.
   */
  public String name() {
    return name;
  }

  /** Returns the names of the files and streams that hold the set. */
  public List<String> inputs() {
    return inputs;
  }

  /** Returns the set's folder, if the sets were found for a directory. */
  public Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  /**
   * Reads the set.
   *
   * @throws IOException if one of its inputs can't be read
   */
  public Report read() throws IOException {
    return reader.readOperands(operands);
  }

  /**
   * Reads the set, as {@link SafeShar#inspect} does.
   *
   * @throws IOException if one of its inputs can't be read
   */
  public Inspection inspect() throws IOException {
    return reader.inspectOperands(operands);
  }

  /**
   * Reads the set and writes it into its folder, as {@link SafeShar#extract} does. The parts of a
   * damaged set are kept too, so that a good copy can take their place.
   *
   * @throws IllegalStateException if the set has no folder
   * @throws BadTargetException if the folder can't be made or opened, or is a symbolic link
   * @throws IOException if one of its inputs can't be read
   */
  public Extraction extract() throws IOException {
    return extract(StoreTerms.of(reader.limits()));
  }

  Extraction extract(StoreTerms terms) throws IOException {
    return reader.collect(operands, ownFolder(), false, true, terms);
  }

  /**
   * Tells what {@link #extract} would do, and changes nothing.
   *
   * @throws IllegalStateException if the set has no folder
   * @throws IOException as {@link #extract} does
   */
  public Extraction preview() throws IOException {
    return reader.collect(operands, ownFolder(), true, true, StoreTerms.of(reader.limits()));
  }

  // The caller chose the directory, but not this name in it.
  private Path ownFolder() throws BadTargetException {
    if (folder == null) {
      throw new IllegalStateException("the sets were not found for a directory");
    }
    if (Files.isSymbolicLink(folder)) {
      throw new BadTargetException(
          folder, new TargetException(new IOException("it is a symbolic link")));
    }
    return folder;
  }

  @Override
  public String toString() {
    return name;
  }
}
