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
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;
import org.safeshar.model.Verdict;

/**
 * The jobs of a command line.
 *
 * @param list the jobs, in order
 * @param exitCode the code for what concerns none of them
 * @param passedOver how many inputs of a collection, or messages in them, hold no archive
 */
public record JobList(List<JobInputs> list, int exitCode, int passedOver) {
  /** Finds the sets in a collection. */
  public interface Search {
    FoundSets find(List<Input> inputs) throws IOException;
  }

  /**
   * Returns one job, or one for every operand or for every set. Finding the sets reads them all.
   */
  public static JobList of(Arguments arguments, Console console, Search search) {
    arguments.forbidTogether(Flags.BY_SET, Flags.EACH);
    JobInputs whole = JobInputs.of(arguments.operands(), console);
    if (arguments.has(Flags.BY_SET)) {
      return ofSets(whole, arguments, console, search);
    }
    if (!arguments.has(Flags.EACH)) {
      return new JobList(List.of(whole), ExitCode.OK, 0);
    }
    List<JobInputs> jobs = new ArrayList<>();
    for (String word : whole.operands()) {
      jobs.add(
          new JobInputs(
              jobs.size(), List.of(word), List.of(whole.inputs().get(jobs.size())), null));
    }
    return new JobList(jobs, ExitCode.OK, 0);
  }

  private static JobList ofSets(
      JobInputs whole, Arguments arguments, Console console, Search search) {
    Diagnostics diagnostics = new Diagnostics(arguments);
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
    List<Finding> idle = found.findings().stream().filter(JobList::tellsOfIdleInput).toList();
    for (Finding finding : arguments.has(Flags.JSON) ? idle : List.<Finding>of()) {
      String input = finding.location().input();
      String word = piped && input.equals(standardInput) ? JobInputs.STANDARD_INPUT : input;
      Report report =
          new Report(
              Verdict.NO_ARCHIVE, List.of(), List.of(), List.of(finding), List.of(), List.of());
      boolean counts = jobs.isEmpty() || finding.severity() != Severity.NOTE;
      JsonReport.print(
          new JobInputs(0, List.of(word), List.of(), null),
          report,
          counts ? found.exitCode() : ExitCode.OK,
          console);
    }
    return new JobList(jobs, found.exitCode(), idle.size());
  }

  private static boolean tellsOfIdleInput(Finding finding) {
    return finding.code() == FindingCode.INPUT_UNUSED
        || finding.code() == FindingCode.INPUT_PASSED_OVER;
  }
}
