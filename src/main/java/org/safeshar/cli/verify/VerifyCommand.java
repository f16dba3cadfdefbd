package org.safeshar.cli.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.Printer;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Usage;
import org.safeshar.cli.job.Batch;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.cli.job.Flags;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.cli.job.JobList;
import org.safeshar.cli.job.JsonReport;
import org.safeshar.cli.job.Outcome;
import org.safeshar.cli.job.Task;
import org.safeshar.model.Finding;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;

/** {@code verify}: says whether an archive is sound, and writes none of its files. */
public final class VerifyCommand implements Subcommand {
  private static final Flag AGAINST =
      new Flag("", "against", "DIR", "exit 7 unless the archive holds exactly this tree");
  private static final Flag MANIFEST =
      new Flag(
          "",
          "manifest",
          "FILE",
          "exit 7 unless it holds exactly the files of this sha256sum list");
  private static final Flag JUNIT = new Flag("", "junit", "FILE", "also write a JUnit XML report");

  @Override
  public String name() {
    return "verify";
  }

  @Override
  public Usage usage() {
    return new Usage(
        "say whether an archive is whole and passes its checks",
        "[OPTION...] [INPUT...]",
        """
        Runs the archive's own checks, and shows the strongest one that covered each
        file: digest, checksum, size or none. It writes none of the files. The checks
        in an archive find accidents, not forgery. To hold a download to what you have
        approved, keep the output of `list --sha256` and of `explain --actions`.
        """,
        Flags.forDelivering(
            Limits.defaults(),
            AGAINST,
            MANIFEST,
            Flags.EXPECT_ACTIONS,
            JUNIT,
            Flags.STRIP,
            Flags.EACH,
            Flags.BY_SET,
            Flags.JSON,
            Flags.QUIET,
            Flags.VERBOSE),
        """
        safeshar verify --require-checks release.shar
        safeshar verify --against src -p 1 release.shar
        safeshar verify --manifest app.sha256 --expect-actions app.actions app.run
        safeshar verify --each --junit report.xml dist/*.shar
        """);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Verification task = new Verification(arguments, console);
    JobList jobs = JobList.of(arguments, console, task.reader::findSets);
    String junit = arguments.value(JUNIT);
    if (junit == null) {
      return Batch.run(jobs, task, arguments, console);
    }
    if (junit.equals("-")) {
      throw Failure.usage(JUNIT + " needs the name of a file");
    }
    for (JobInputs job : jobs.list()) {
      job.forbidOverwriting(JUNIT, junit, console);
    }
    for (Flag flag : List.of(MANIFEST, Flags.EXPECT_ACTIONS)) {
      String list = arguments.value(flag);
      if (list != null && JobInputs.isSameFile(console.path(junit), console.path(list))) {
        throw Failure.usage(JUNIT + " would replace " + list + ", the file of " + flag);
      }
    }
    int exitCode = ExitCode.OK;
    try (JunitReport report = new JunitReport(console.path(junit))) {
      task.junit = report;
      exitCode = Batch.run(jobs, task, arguments, console);
      report.commit();
      return exitCode;
    } catch (IOException e) {
      console.report(Failure.unwritable(junit, e));
      return ExitCode.worse(exitCode, ExitCode.NOT_WRITTEN);
    }
  }

  private static final class Verification implements Task {
    private final Arguments arguments;
    private final SafeShar reader;
    private final Diagnostics diagnostics;
    private final List<ExpectedFiles> references = new ArrayList<>();
    private @Nullable JunitReport junit;

    Verification(Arguments arguments, Console console) {
      this.arguments = arguments;
      this.reader = readerFor(arguments, console);
      this.diagnostics = new Diagnostics(arguments, reader);
      String tree = arguments.value(AGAINST);
      if (tree != null) {
        List<Path> archives = arguments.operands().stream().map(console::path).toList();
        references.add(
            SourceTree.read(
                tree, console.path(tree), archives, arguments.has(Flags.ALLOW_SENSITIVE)));
      }
      String manifest = arguments.value(MANIFEST);
      if (manifest != null) {
        references.add(Manifest.read(manifest, console.path(manifest)));
      }
    }

    private static SafeShar readerFor(Arguments arguments, Console console) {
      SafeShar.Builder builder = Flags.builder(arguments, Limits.defaults());
      String name = arguments.value(Flags.EXPECT_ACTIONS);
      if (name != null) {
        try {
          builder.expectActions(TextFile.lines(name, console.path(name)));
        } catch (IllegalArgumentException e) {
          throw new Failure(ExitCode.NO_INPUT, name + " is no list of actions: " + e.getMessage());
        }
      }
      return builder.build();
    }

    @Override
    public Outcome run(JobInputs job, Printer out) {
      long start = System.nanoTime();
      Report report = job.read(reader);
      for (ExpectedFiles reference : references) {
        report = reference.compare(report, job.name());
      }
      int exitCode = reader.exitCode(report);
      if (arguments.has(Flags.JSON)) {
        JsonReport.print(job, report, exitCode, out);
      } else {
        diagnostics.print(job, report, List.of(), exitCode, out);
        if (!arguments.has(Flags.QUIET)) {
          printResult(job, report, exitCode, out);
        }
      }
      if (junit == null) {
        return new Outcome(report, exitCode);
      }
      JunitSuite suite = new JunitSuite(job, Duration.ofNanos(System.nanoTime() - start));
      List<Finding> objections = diagnostics.objections(report, List.of(), exitCode);
      String reason =
          objections.isEmpty() ? report.verdict().label() : diagnostics.reason(report, objections);
      suite.addVerdict(report, exitCode, reason, objections);
      suite.addUnexpectedActions(report);
      suite.addFiles(report, arguments.has(Flags.REQUIRE_CHECKS));
      return new Outcome(report, exitCode, suite.toXml());
    }

    private void printResult(JobInputs job, Report report, int exitCode, Printer out) {
      boolean each = Flags.isBatch(arguments);
      FileTable table = new FileTable(report);
      if (!each || arguments.has(Flags.VERBOSE)) {
        table.print(arguments.has(Flags.VERBOSE), out);
      }
      boolean approved = arguments.has(Flags.EXPECT_ACTIONS) && exitCode == ExitCode.OK;
      String summary = table.summary() + (approved ? "; no unexpected action" : "");
      String text = each ? job.name() + ": " + summary + job.source() : summary;
      diagnostics.conclude(report, List.of(), exitCode, text, each, out);
    }

    @Override
    public String failed(JobInputs job, Failure failure) {
      return junit == null ? "" : JunitSuite.ofFailure(job, failure);
    }

    @Override
    public void finished(Outcome outcome) {
      if (junit != null) {
        junit.add(outcome.attachment());
      }
    }
  }
}
