package org.safeshar.cli.standin;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.safeshar.Extraction;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.GnuOptions;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Usage;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.cli.job.Flags;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.cli.job.LimitFlags;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Step;
import org.safeshar.model.Verdict;

/** {@code unshar}: {@code extract} with the options and the output of GNU unshar. */
public final class UnsharCommand implements Subcommand {
  private static final Flag FORCE = new Flag("", "force", "", "the same as --overwrite");
  private static final Flag EXIT_0 =
      new Flag("e", "exit-0", "", "accepted: archives after an exit line are always found");
  private static final Flag SPLIT_AT =
      new Flag("E", "split-at", "MARK", "cut the input at every line that reads MARK");
  private static final Flag DEBUG = new Flag("D", "debug", "", "trace what the archive does");
  private static final Flag FILES_FROM =
      new Flag(
          "",
          "files-from",
          "FILE",
          "read the names of inputs from FILE, one a line; - is standard input");

  @Override
  public String name() {
    return "unshar";
  }

  @Override
  public Usage usage() {
    return new Usage(
        "extract, with the options and output of GNU unshar",
        "[OPTION...] [FILE...]",
        """
        Unpacks shell archives and prints their messages, as GNU unshar does, but runs
        no shell. Unlike GNU unshar's, its exit code says when an archive is damaged,
        incomplete or was refused something.
        """,
        Flags.forReading(
            Limits.defaults(),
            Flags.DIRECTORY,
            Flags.OVERWRITE,
            FORCE,
            EXIT_0,
            SPLIT_AT,
            DEBUG,
            FILES_FROM,
            GnuOptions.VERSION),
        """
        unshar -d src part1 part2
        find spool -type f | unshar -d src --files-from -
        """);
  }

  @Override
  public List<String> translate(List<String> words) {
    // A mark often begins with a dash, and the parser would take it for an option.
    List<String> joined = new ArrayList<>();
    boolean inOptions = true;
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      inOptions &= !word.equals("--");
      if (inOptions && rest.hasNext() && (word.equals("-E") || word.equals(SPLIT_AT.toString()))) {
        joined.add(SPLIT_AT + "=" + rest.next());
      } else {
        joined.add(inOptions && word.equals(FORCE.toString()) ? Flags.OVERWRITE.toString() : word);
      }
    }
    return GnuOptions.translate(joined, "rR");
  }

  @Override
  public int run(Arguments arguments, Console console) {
    arguments.forbidTogether(EXIT_0, SPLIT_AT);
    SafeShar reader = Flags.reader(arguments, Limits.defaults());
    Path directory = console.path(arguments.value(Flags.DIRECTORY, "."));
    JobInputs job = JobInputs.of(operands(arguments, console), console);
    Extraction extraction;
    // Scripts end at their exit line anyway, and cutting there could only harm a payload.
    String mark = arguments.value(SPLIT_AT, "exit 0");
    if (mark.equals("exit 0")) {
      extraction = job.extract(reader, directory, false);
    } else {
      try (Splitter splitter = new Splitter(mark, LimitFlags.parse(arguments, Limits.defaults()))) {
        extraction = splitter.split(job, console).extract(reader, directory, false);
      }
    }
    Report report = extraction.report();
    if (arguments.has(DEBUG)) {
      for (Step step : report.steps()) {
        console.diagnostic("+ " + step.location() + ": " + step.description());
      }
    }
    for (String message : report.messages()) {
      console.result(message);
    }
    new Diagnostics().print(job, report, extraction.findings(), extraction.exitCode(), console);
    return extraction.exitCode();
  }

  private static List<String> operands(Arguments arguments, Console console) {
    List<String> operands = new ArrayList<>(arguments.operands());
    for (String list : arguments.values(FILES_FROM)) {
      boolean piped = list.equals(JobInputs.STANDARD_INPUT);
      try (InputStream file = piped ? null : Files.newInputStream(console.path(list))) {
        BufferedReader lines =
            new BufferedReader(
                new InputStreamReader(file == null ? console.in() : file, StandardCharsets.UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          if (!line.isBlank() && !line.strip().startsWith("#")) {
            operands.add(line.strip());
          }
        }
      } catch (IOException e) {
        throw Failure.unreadable(list, e);
      }
    }
    if (operands.isEmpty() && arguments.has(FILES_FROM)) {
      throw new Failure(
          Verdict.NO_ARCHIVE.exitCode(), "the list of " + FILES_FROM + " names no input");
    }
    return operands;
  }
}
