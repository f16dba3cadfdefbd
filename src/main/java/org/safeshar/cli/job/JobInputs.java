package org.safeshar.cli.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.ArchiveSet;
import org.safeshar.BadTargetException;
import org.safeshar.Extraction;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.model.Inspection;
import org.safeshar.model.Inventory;
import org.safeshar.model.Report;

/**
 * Inputs that share one workspace.
 *
 * @param index the job's place among the jobs of a run, from 0
 * @param operands the words that named the inputs
 * @param inputs what to read, unless the job is a set
 * @param set the set of a collection, which reads itself
 */
public record JobInputs(
    int index, List<String> operands, List<Input> inputs, @Nullable ArchiveSet set) {
  /** The operand that stands for standard input. */
  public static final String STANDARD_INPUT = "-";

  /** Returns the one job of these operands, which with none reads standard input. */
  public static JobInputs of(List<String> operands, Console console) {
    List<String> words = orStandardInput(operands);
    List<Input> inputs = new ArrayList<>();
    for (String word : words) {
      inputs.add(input(word, console));
    }
    return new JobInputs(0, words, inputs, null);
  }

  /** Returns the operands, or {@code -} if there are none. */
  public static List<String> orStandardInput(List<String> operands) {
    if (operands.indexOf(STANDARD_INPUT) != operands.lastIndexOf(STANDARD_INPUT)) {
      throw Failure.usage("standard input can be read only once");
    }
    return operands.isEmpty() ? List.of(STANDARD_INPUT) : operands;
  }

  /** Returns what messages call an operand. */
  public static String nameOf(String operand) {
    return operand.equals(STANDARD_INPUT) ? "stdin" : operand;
  }

  private static Input input(String operand, Console console) {
    return operand.equals(STANDARD_INPUT)
        ? Input.of(nameOf(operand), console.in())
        : Input.of(console.path(operand));
  }

  /** Returns what messages call this job. */
  public String name() {
    return set == null ? firstOperand() : set.name();
  }

  /** Returns the end of a set's result, which says where it was found. Other jobs need none. */
  public String source() {
    return set == null ? "" : " (from " + firstOperand() + ")";
  }

  private String firstOperand() {
    String first = nameOf(operands.get(0));
    return operands.size() == 1 ? first : first + " and " + (operands.size() - 1) + " more";
  }

  /** Fails if the file that an option names for output is one of the inputs. */
  public void forbidOverwriting(Flag flag, String output, Console console) {
    for (String operand : operands) {
      if (!operand.equals(STANDARD_INPUT)
          && isSameFile(console.path(output), console.path(operand))) {
        throw Failure.usage(flag + " would replace the input " + operand);
      }
    }
  }

  /** Returns whether a path leads to an input. A job reports an input that can't be read. */
  public static boolean isSameFile(Path path, Path input) {
    try {
      return Files.exists(path) && Files.isSameFile(path, input);
    } catch (IOException e) {
      return false;
    }
  }

  /** Reads the inputs. */
  public Report read(SafeShar reader) {
    return attempt(() -> set == null ? reader.read(inputs) : set.read());
  }

  /** Reads the inputs, and keeps the account of them. */
  public Inspection inspect(SafeShar reader) {
    return attempt(() -> set == null ? reader.inspect(inputs) : set.inspect());
  }

  /** Reads the inputs, and gives their digests. Those of a set are the files that hold it. */
  public Inventory inventory(SafeShar reader, Console console) {
    return attempt(() -> set == null ? reader.inventory(inputs) : inventoryOf(set, console));
  }

  private Inventory inventoryOf(ArchiveSet whole, Console console) throws IOException {
    List<Inventory.Item> items = new ArrayList<>();
    for (String operand : operands) {
      Path file = console.path(operand);
      if (!operand.equals(STANDARD_INPUT) && Files.isRegularFile(file)) {
        items.add(Inventory.Item.of(operand, Files.newInputStream(file)));
      }
    }
    return new Inventory(whole.read(), items);
  }

  /** Reads the inputs and writes their files into a folder, or only tells what that would do. */
  public Extraction extract(SafeShar reader, Path directory, boolean dryRun) {
    if (set != null) {
      return attempt(dryRun ? set::preview : set::extract);
    }
    return attempt(
        () -> dryRun ? reader.preview(inputs, directory) : reader.extract(inputs, directory));
  }

  interface Reading<T> {
    T get() throws IOException;
  }

  <T> T attempt(Reading<T> reading) {
    try {
      return reading.get();
    } catch (BadTargetException e) {
      throw new Failure(ExitCode.BAD_DIRECTORY, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw Failure.unreadable(name(), e);
    }
  }
}
