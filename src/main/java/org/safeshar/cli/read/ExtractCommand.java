package org.safeshar.cli.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.safeshar.Extraction;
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
import org.safeshar.cli.job.Wording;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Limits;
import org.safeshar.model.Severity;
import org.safeshar.model.Verdict;

/** {@code extract}: writes an archive's files into a folder or a tar stream. */
public final class ExtractCommand implements Subcommand {
  static final Flag TO_TAR =
      new Flag("", "to-tar", "FILE", "write a tar file instead; - is standard output");
  static final Flag DRY_RUN =
      new Flag("n", "dry-run", "", "say what would be written, and change nothing");

  @Override
  public String name() {
    return "extract";
  }

  @Override
  public Usage usage() {
    return new Usage(
        "write an archive's files into a folder or a tar file",
        "[OPTION...] [INPUT...]",
        """
        Unpacks shell archives and installers into the current folder, without a shell.
        An INPUT is a file, a folder of files, or - for standard input (the default).
        Existing files that differ are kept. The parts of an incomplete set wait in
        DIR/.safeshar until the rest arrive.
        """,
        Flags.forDelivering(
            Limits.defaults(),
            Flags.DIRECTORY,
            Flags.OVERWRITE,
            Flags.STRIP,
            Members.INCLUDE,
            Members.EXCLUDE,
            DRY_RUN,
            TO_TAR,
            Flags.EACH,
            Flags.BY_SET,
            Flags.EXPIRE,
            Flags.JSON,
            Flags.QUIET,
            Flags.VERBOSE),
        """
        safeshar extract -d src program.shar
        safeshar extract -d src part*             # parts, in any order
        safeshar extract --include '*.c' --exclude test program.shar
        safeshar extract --each -d out *.shar     # into out/NAME, in parallel
        safeshar extract --by-set -d out news/    # each set into out/NAME
        safeshar extract --to-tar - mbox | tar -tvf -
        """);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    arguments.forbidTogether(
        TO_TAR, Flags.DIRECTORY, Flags.EACH, Flags.BY_SET, Flags.EXPIRE, Flags.JSON, DRY_RUN);
    if (arguments.has(TO_TAR)) {
      return TarExtraction.run(JobInputs.of(arguments.operands(), console), arguments, console);
    }
    Path directory = console.path(arguments.value(Flags.DIRECTORY, "."));
    Members members = new Members(arguments);
    SafeShar reader = members.reader;
    JobList jobs =
        JobList.of(
            arguments,
            console,
            inputs ->
                arguments.has(DRY_RUN)
                    ? reader.previewSets(inputs, directory)
                    : reader.findSets(inputs, directory));
    List<Path> folders = List.of(directory);
    if (arguments.has(Flags.EACH)) {
      folders = FolderNames.below(directory, jobs.list(), console);
    } else if (arguments.has(Flags.BY_SET)) {
      folders = jobs.list().stream().map(job -> directory.resolve(job.name())).toList();
    }
    return Batch.run(jobs, new ToFolder(arguments, folders, members, console), arguments, console);
  }

  private static final class ToFolder implements Task {
    private final Arguments arguments;
    private final List<Path> folders;
    private final Console console;
    private final Members members;
    private final Diagnostics diagnostics;

    ToFolder(Arguments arguments, List<Path> folders, Members members, Console console) {
      this.arguments = arguments;
      this.folders = folders;
      this.console = console;
      this.members = members;
      this.diagnostics = new Diagnostics(arguments);
    }

    @Override
    public Outcome run(JobInputs job, Printer out) {
      Path folder = folders.get(job.index());
      // The user chose DIR, but not this name in it.
      if (arguments.has(Flags.EACH) && Files.isSymbolicLink(folder)) {
        throw new Failure(
            ExitCode.BAD_DIRECTORY,
            "cannot use '" + folder + "' as the target folder: it is a symbolic link");
      }
      Members.refuseAsOperands(job, Members.INCLUDE, members.reader, console);
      Extraction done = job.extract(members.reader, folder, arguments.has(DRY_RUN));
      int exitCode = members.requireMatches(job, done.report(), done.exitCode(), out);
      Extraction extraction =
          new Extraction(done.report(), done.written(), done.findings(), exitCode);
      if (arguments.has(Flags.JSON)) {
        JsonReport.printExtraction(job, extraction, folder, out);
      } else {
        diagnostics.print(
            job, extraction.report(), extraction.findings(), extraction.exitCode(), out);
        if (!arguments.has(Flags.QUIET)) {
          summarise(job, extraction, folder, out);
        }
      }
      return failed(extraction)
          ? new Outcome(null, exitCode, "", List.of())
          : new Outcome(extraction.report(), exitCode);
    }

    /** Whether the archive is sound, so that its verdict would hide what went wrong. */
    private static boolean failed(Extraction extraction) {
      return extraction.report().verdict().isSound()
          && (hasError(extraction) || extraction.exitCode() == ExitCode.NO_INPUT);
    }

    private static boolean hasError(Extraction extraction) {
      for (Finding finding : extraction.findings()) {
        if (finding.severity() == Severity.ERROR) {
          return true;
        }
      }
      return false;
    }

    private void summarise(JobInputs job, Extraction extraction, Path folder, Printer out) {
      boolean dryRun = arguments.has(DRY_RUN);
      boolean each = Flags.isBatch(arguments);
      int written = 0;
      for (Entry entry : extraction.written()) {
        written += entry.type() == Entry.Type.FILE ? 1 : 0;
        if (arguments.has(Flags.VERBOSE) || (dryRun && !each)) {
          out.result((each ? folder + "/" : "") + Wording.describe(entry));
        }
      }
      String text =
          summary(
                  extraction,
                  written,
                  dryRun ? " would be written to " + folder : " written to " + folder,
                  folder)
              + job.source();
      if (failed(extraction)) {
        Wording.concludeFailure(text, each, out);
      } else {
        diagnostics.conclude(
            extraction.report(), extraction.findings(), extraction.exitCode(), text, each, out);
      }
    }

    private String summary(Extraction extraction, int written, String writtenTo, Path folder) {
      int files = Math.max(written, members.countFiles(extraction.report()));
      if (files == 0) {
        return (extraction.written().isEmpty() ? "nothing" : "no files") + writtenTo;
      }
      if (written == files) {
        return Wording.count(files, "file") + writtenTo;
      }
      if (written == 0 && arguments.has(Flags.STRICT) && extraction.exitCode() != ExitCode.OK) {
        boolean explained =
            extraction.exitCode() == Verdict.BLOCKED.exitCode()
                && extraction.report().verdict().isSound()
                && !hasError(extraction);
        return "nothing" + writtenTo + (explained ? "" : " (--strict)");
      }
      if (hasError(extraction)) {
        return written + " of " + Wording.count(files, "file") + writtenTo;
      }
      return written == 0
          ? Wording.count(files, "file") + " already in " + folder
          : Wording.count(written, "file")
              + writtenTo
              + ", "
              + (files - written)
              + " already there";
    }
  }
}
