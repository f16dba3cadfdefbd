package org.safeshar.cli.read;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.Modes;
import org.safeshar.cli.frame.Printer;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Usage;
import org.safeshar.cli.job.Batch;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.cli.job.Flags;
import org.safeshar.cli.job.Jobs;
import org.safeshar.cli.job.JsonReport;
import org.safeshar.cli.job.Outcome;
import org.safeshar.cli.job.Task;
import org.safeshar.cli.job.Wording;
import org.safeshar.model.Entry;
import org.safeshar.model.Inventory;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;

/** {@code list}: shows what an archive would leave behind. */
public final class ListCommand implements Subcommand {
  private static final Flag NAMES = new Flag("1", "names", "", "print only the paths");
  private static final Flag SHA256 =
      new Flag("", "sha256", "", "print each file's digest, as sha256sum does");
  // As wide as a date and a time, and as many words.
  private static final String NO_TIME = "-          -    ";

  @Override
  public String name() {
    return "list";
  }

  @Override
  public Usage usage() {
    return new Usage(
        "show the files that an archive holds",
        "[OPTION...] [INPUT...]",
        """
        Shows the mode, size, time (in UTC) and path of everything that extract would
        write. It writes nothing, and its exit code is the archive's verdict.
        """,
        Flags.forDelivering(
            Limits.defaults(),
            NAMES,
            SHA256,
            Flags.STRIP,
            Members.INCLUDE,
            Members.EXCLUDE,
            Flags.EACH,
            Flags.BY_SET,
            Flags.JSON,
            Flags.QUIET,
            Flags.VERBOSE),
        """
        safeshar list program.shar
        safeshar list --names --include '*.c' part*
        safeshar list --sha256 setup.run > SHA256SUMS
        safeshar list --json mbox | jq -r '.entries[].path'
        """);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    arguments.forbidTogether(NAMES, Flags.JSON, SHA256);
    Members members = new Members(arguments);
    SafeShar reader = members.reader;
    Diagnostics diagnostics = new Diagnostics(arguments);
    Task task =
        (job, out) -> {
          Members.refuseAsOperands(job, Members.INCLUDE, reader, console);
          boolean digests = arguments.has(SHA256);
          Inventory inventory =
              digests && arguments.has(Flags.JSON) ? job.inventory(reader, console) : null;
          Report report = inventory == null ? job.read(reader) : inventory.report();
          int exitCode = members.requireMatches(job, report, reader.exitCode(report), out);
          List<Entry> shown = reader.selected(report);
          if (arguments.has(Flags.JSON)) {
            Report part =
                new Report(
                    report.verdict(),
                    shown,
                    report.checks(),
                    report.findings(),
                    report.steps(),
                    report.messages());
            if (inventory == null) {
              JsonReport.print(job, part, exitCode, out);
            } else {
              JsonReport.printInventory(
                  job, new Inventory(part, inventory.inputs()), exitCode, out);
            }
          } else if (digests) {
            if (Flags.isBatch(arguments)) {
              out.result("# " + job.name());
            }
            DigestList.print(shown, out);
            diagnostics.print(job, report, List.of(), exitCode, out);
          } else {
            if (Flags.isBatch(arguments)) {
              diagnostics.conclude(
                  report, List.of(), exitCode, job.name() + job.source(), false, out);
            }
            print(shown, arguments, out);
            diagnostics.print(job, report, List.of(), exitCode, out);
          }
          return new Outcome(report, exitCode);
        };
    return Batch.run(Jobs.of(arguments, console, reader::findSets), task, arguments, console);
  }

  private static void print(List<Entry> entries, Arguments arguments, Printer out) {
    String indent = Flags.isBatch(arguments) ? "  " : "";
    int sizeWidth = Wording.sizeWidth(entries);
    for (Entry entry : entries) {
      if (arguments.has(NAMES)) {
        out.result(indent + entry.path());
      } else {
        String size = Wording.padLeft(Long.toString(entry.size()), sizeWidth);
        String time = time(entry) + "  ";
        out.result(indent + mode(entry) + "  " + size + "  " + time + Wording.describe(entry));
      }
    }
  }

  private static String mode(Entry entry) {
    String type =
        switch (entry.type()) {
          case FILE -> "-";
          case DIRECTORY -> "d";
          case SYMLINK -> "l";
        };
    return type + Modes.letters(entry.mode());
  }

  private static String time(Entry entry) {
    Instant modified = entry.modified().orElse(null);
    if (modified == null) {
      return NO_TIME;
    }
    LocalDateTime time = LocalDateTime.ofEpochSecond(modified.getEpochSecond(), 0, ZoneOffset.UTC);
    return time.toLocalDate() + " " + time.toLocalTime().withSecond(0);
  }
}
