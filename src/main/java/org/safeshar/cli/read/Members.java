package org.safeshar.cli.read;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.PathGlob;
import org.safeshar.cli.frame.Printer;
import org.safeshar.cli.job.Flags;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.model.Entry;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;

/** The members that a command line asks for, and what to say when it asks in vain. */
final class Members {
  static final Flag INCLUDE =
      new Flag("", "include", "GLOB", "take only what has this name or path; repeatable");
  static final Flag EXCLUDE =
      new Flag("", "exclude", "GLOB", "leave out what has this name or path; repeatable");

  private final Arguments arguments;
  private final List<PathGlob> included;

  /** A reader that writes only these members. */
  final SafeShar reader;

  Members(Arguments arguments) {
    this.arguments = arguments;
    this.included = PathGlob.allOf(INCLUDE, arguments);
    SafeShar.Builder builder = Flags.builder(arguments, Limits.defaults());
    if (arguments.has(INCLUDE)) {
      builder.include(anyOf(included));
    }
    if (arguments.has(EXCLUDE)) {
      builder.exclude(anyOf(PathGlob.allOf(EXCLUDE, arguments)));
    }
    this.reader = builder.build();
  }

  private static Predicate<String> anyOf(List<PathGlob> globs) {
    return path -> globs.stream().anyMatch(glob -> glob.matches(path));
  }

  /**
   * Complains of each {@code --include} that matches nothing, and returns the exit code with that.
   * Of many jobs, each need not have every member.
   */
  int requireMatches(JobInputs job, Report report, int exitCode, Printer out) {
    int result = exitCode;
    for (PathGlob glob : included) {
      if (!arguments.has(Flags.EACH)
          && Flags.allowsWriting(arguments, report, exitCode)
          && !holds(report, glob)) {
        out.report(absent(job, glob.toString(), ""));
        result = ExitCode.worse(result, ExitCode.NO_INPUT);
      }
    }
    return result;
  }

  int countFiles(Report report) {
    int files = 0;
    for (Entry entry : reader.selected(report)) {
      files += entry.type() == Entry.Type.FILE ? 1 : 0;
    }
    return files;
  }

  /** Returns the failure for a member that was asked for. The hint may be empty. */
  static Failure absent(JobInputs job, String member, String hint) {
    return new Failure(
        ExitCode.NO_INPUT,
        job.name()
            + " has no member '"
            + member
            + "'; "
            + (hint.isEmpty() ? "'safeshar list' shows what it holds" : hint));
  }

  /**
   * Fails with a hint if an operand is no file but a member of the others, as tar would take it.
   */
  static void refuseAsOperands(JobInputs job, Flag instead, SafeShar reader, Console console) {
    if (job.operands().size() < 2) {
      return;
    }
    List<String> absent = new ArrayList<>();
    List<String> present = new ArrayList<>();
    for (String operand : job.operands()) {
      boolean exists =
          operand.equals(JobInputs.STANDARD_INPUT) || Files.exists(console.path(operand));
      (exists ? present : absent).add(operand);
    }
    if (absent.isEmpty() || present.isEmpty()) {
      return;
    }
    String word = absent.get(0);
    JobInputs archive = JobInputs.of(present, console);
    if (!word.matches(".*[\\[{\\\\].*")
        && holds(archive.read(reader), new PathGlob(instead, word))) {
      throw new Failure(
          ExitCode.NO_INPUT,
          ("there is no file '" + word + "', but " + archive.name() + " has such a member; ")
              + ("use " + instead + " '" + word + "'"));
    }
    // Standard input may be spent by now, but the job fails at the absent file in any case.
  }

  private static boolean holds(Report report, PathGlob glob) {
    for (Entry entry : report.entries()) {
      if (glob.matches(entry.path())) {
        return true;
      }
    }
    return false;
  }
}
