package org.safeshar.cli.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.OutputFile;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.cli.job.Flags;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.cli.job.Wording;
import org.safeshar.model.Entry;
import org.safeshar.model.Report;

/** {@code extract --to-tar}: writes a job's files as a tar stream. */
final class TarExtraction {
  private TarExtraction() {}

  static int run(JobInputs job, Arguments arguments, Console console) {
    String name = arguments.value(ExtractCommand.TO_TAR, "-");
    boolean toFile = !name.equals("-");
    if (toFile) {
      job.forbidOverwriting(ExtractCommand.TO_TAR, name, console);
    } else if (console.isTerminal()) {
      throw Failure.usage("a tar stream is not written to a terminal; name a file, or use a pipe");
    }
    Diagnostics diagnostics = new Diagnostics(arguments);
    Members members = new Members(arguments);
    SafeShar reader = members.reader;
    Members.refuseAsOperands(job, Members.INCLUDE, reader, console);
    Report report = job.read(reader);
    int exitCode = reader.exitCode(report);
    diagnostics.print(job, report, List.of(), exitCode, console);
    boolean writes = Flags.allowsWriting(arguments, report, exitCode);
    exitCode = members.requireMatches(job, report, exitCode, console);
    if (writes) {
      try {
        write(reader, report, toFile ? console.path(name) : null, console);
      } catch (IOException e) {
        console.report(Failure.unwritable(name, e));
        return ExitCode.worse(exitCode, ExitCode.NOT_WRITTEN);
      }
    }
    if (writes && arguments.has(Flags.VERBOSE)) {
      for (Entry entry : reader.selected(report)) {
        if (toFile) {
          console.result(Wording.describe(entry));
        } else {
          console.diagnostic(Wording.describe(entry));
        }
      }
    }
    if (toFile && !arguments.has(Flags.QUIET)) {
      String amount = writes ? Wording.count(members.countFiles(report), "file") : "nothing";
      String text = amount + " written to " + name;
      if (exitCode == ExitCode.NO_INPUT) {
        Wording.concludeFailure(text, false, console);
      } else {
        diagnostics.conclude(report, List.of(), exitCode, text, false, console);
      }
    }
    return exitCode;
  }

  private static void write(SafeShar reader, Report report, @Nullable Path path, Console console)
      throws IOException {
    if (path == null) {
      reader.writeTar(report, console.out());
      return;
    }
    try (OutputFile file = OutputFile.create(path)) {
      reader.writeTar(report, file.stream());
      file.commit();
    }
  }
}
