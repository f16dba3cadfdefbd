package org.safeshar.cli.read;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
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
import org.safeshar.cli.job.JobList;
import org.safeshar.cli.job.JsonReport;
import org.safeshar.cli.job.Outcome;
import org.safeshar.cli.job.Task;
import org.safeshar.cli.job.Wording;
import org.safeshar.model.Entry;
import org.safeshar.model.Inspection;
import org.safeshar.model.Inventory;
import org.safeshar.model.Limits;
import org.safeshar.model.RefusedMember;
import org.safeshar.model.Report;

/** {@code list}: shows what an archive would leave behind. */
public final class ListCommand implements Subcommand {
  private static final Flag NAMES = new Flag("1", "names", "", "print only the paths");
  private static final Flag SHA256 =
      new Flag("", "sha256", "", "print each file's digest, as sha256sum does");
  // As wide as a date and a time, and as many words.
  private static final String NO_TIME = "-          -    ";
  private static final String REFUSED = "refused    -    ";
  private static final String NO_OWNER = "-";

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
        write. It writes nothing, and its exit code is the archive's verdict. With -v it
        shows the mode and owner that the archive states, and what was refused.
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
          Inspection inspection = inventory == null ? job.inspect(reader) : null;
          Report report =
              inspection == null ? Objects.requireNonNull(inventory).report() : inspection.report();
          List<RefusedMember> refused = inspection == null ? List.of() : inspection.refused();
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
              JsonReport.printListing(job, part, refused, exitCode, out);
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
            print(shown, refused, arguments, out);
            diagnostics.print(job, report, List.of(), exitCode, out);
          }
          return new Outcome(report, exitCode);
        };
    return Batch.run(JobList.of(arguments, console, reader::findSets), task, arguments, console);
  }

  private static void print(
      List<Entry> entries, List<RefusedMember> refused, Arguments arguments, Printer out) {
    String indent = Flags.isBatch(arguments) ? "  " : "";
    if (arguments.has(NAMES)) {
      entries.forEach(entry -> out.result(indent + entry.path()));
      return;
    }
    boolean stated = arguments.has(Flags.VERBOSE);
    List<RefusedMember> shown = stated ? refused : List.of();
    int sizeWidth = Wording.sizeWidth(entries);
    int ownerWidth = 0;
    for (Entry entry : stated ? entries : List.<Entry>of()) {
      ownerWidth = Math.max(ownerWidth, entry.owner().orElse(NO_OWNER).length());
    }
    for (RefusedMember member : shown) {
      sizeWidth = Math.max(sizeWidth, Long.toString(member.size()).length());
      ownerWidth =
          Math.max(ownerWidth, Objects.requireNonNullElse(member.owner(), NO_OWNER).length());
    }
    Columns columns = new Columns(ownerWidth, sizeWidth);
    for (Entry entry : entries) {
      int mode = stated ? entry.statedMode() : entry.mode();
      String start = columns.of(entry.type(), mode, entry.owner().orElse(null), entry.size());
      out.result(indent + start + time(entry) + "  " + Wording.describe(entry));
    }
    for (RefusedMember member : shown) {
      String start = columns.of(member.type(), member.statedMode(), member.owner(), member.size());
      String link = member.linkTarget() == null ? "" : " -> " + member.linkTarget();
      out.result(indent + start + REFUSED + "  " + member.path() + link);
    }
  }

  /** The columns before the time. That of the owner is left out if it has no width. */
  private record Columns(int ownerWidth, int sizeWidth) {
    String of(Entry.@Nullable Type type, int mode, @Nullable String owner, long size) {
      String letter =
          type == null
              ? "?"
              : switch (type) {
                case FILE -> "-";
                case DIRECTORY -> "d";
                case SYMLINK -> "l";
              };
      String name = owner == null ? NO_OWNER : owner;
      String owners = ownerWidth == 0 ? "" : name + " ".repeat(ownerWidth - name.length() + 2);
      return letter
          + Modes.letters(mode)
          + "  "
          + owners
          + Wording.padLeft(Long.toString(size), sizeWidth)
          + "  ";
    }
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
