package org.safeshar.cli.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.ArchiveSet;
import org.safeshar.FoundSets;
import org.safeshar.Input;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;

/**
 * The jobs of a command line.
 *
 * @param list the jobs, in order
 * @param exitCode the code for what concerns none of them
 */
public record Jobs(List<JobInputs> list, int exitCode) {
  /** Finds the sets in a collection. */
  public interface Search {
    FoundSets find(List<Input> inputs) throws IOException;
  }

  /**
   * Returns one job, or one for every operand or for every set. Finding the sets reads them all.
   */
  public static Jobs of(Arguments arguments, Console console, Search search) {
    arguments.forbidTogether(Flags.BY_SET, Flags.EACH);
    JobInputs whole = JobInputs.of(arguments.operands(), console);
    if (arguments.has(Flags.BY_SET)) {
      return ofSets(whole, new Diagnostics(arguments), console, search);
    }
    if (!arguments.has(Flags.EACH)) {
      return new Jobs(List.of(whole), ExitCode.OK);
    }
    List<JobInputs> jobs = new ArrayList<>();
    for (String word : whole.operands()) {
      jobs.add(
          new JobInputs(
              jobs.size(), List.of(word), List.of(whole.inputs().get(jobs.size())), null));
    }
    return new Jobs(jobs, ExitCode.OK);
  }

  private static Jobs ofSets(
      JobInputs whole, Diagnostics diagnostics, Console console, Search search) {
    FoundSets found = whole.attempt(() -> search.find(whole.inputs()));
    diagnostics.print(found.findings(), console);
    String standardInput = JobInputs.nameOf(JobInputs.STANDARD_INPUT);
    boolean piped = whole.operands().contains(JobInputs.STANDARD_INPUT);
    List<JobInputs> jobs = new ArrayList<>();
    for (ArchiveSet set : found.sets()) {
      List<String> words = new ArrayList<>(set.inputs());
      words.replaceAll(
          word -> piped && word.equals(standardInput) ? JobInputs.STANDARD_INPUT : word);
      jobs.add(new JobInputs(jobs.size(), words, List.of(), set));
    }
    return new Jobs(jobs, found.exitCode());
  }
}
