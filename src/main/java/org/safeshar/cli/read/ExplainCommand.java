package org.safeshar.cli.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Colour;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.Flag;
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
import org.safeshar.model.Action;
import org.safeshar.model.Finding;
import org.safeshar.model.Inspection;
import org.safeshar.model.Kind;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;
import org.safeshar.model.Step;

/** {@code explain}: shows what an archive does, in order. */
public final class ExplainCommand implements Subcommand {
  private static final Flag VERBOSE =
      new Flag(
          "v",
          Flags.VERBOSE.name(),
          "",
          "also show what is made and removed again, and every note");

  private static final Flag REFUSED =
      new Flag("", "refused", "", "show only what was refused, and the warnings");

  private static final Flag ACTIONS =
      new Flag("", "actions", "", "print only the actions, sorted, for verify --expect-actions");

  @Override
  public String name() {
    return "explain";
  }

  @Override
  public Usage usage() {
    return new Usage(
        "show what an archive or a script would do",
        "[OPTION...] [INPUT...]",
        """
        Shows what each part of the input is, and whether it is intact. Of an installer
        or any other shell script, it then shows what it would run, write, change,
        delete, read and ask. Of a shar, it shows each file and check, each refused
        command (!), what branches not taken would do (?), and the lines that were not
        run (-). It writes nothing.
        """,
        Flags.forReading(
            Limits.defaults(),
            ACTIONS,
            REFUSED,
            Flags.EACH,
            Flags.BY_SET,
            Flags.JSON,
            Flags.QUIET,
            VERBOSE),
        """
        safeshar explain app.run
        safeshar explain --actions app.run > app.actions
        safeshar explain suspicious.eml
        safeshar explain --refused large.shar
        safeshar explain --json program.shar | jq '.steps[]'
        """);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    if (arguments.has(ACTIONS)) {
      return listActions(arguments, console);
    }
    SafeShar reader = Flags.reader(arguments, Limits.defaults());
    Diagnostics diagnostics = new Diagnostics(arguments);
    Task task =
        (job, out) -> {
          Inspection inspection = job.inspect(reader);
          Report report = inspection.report();
          int exitCode = reader.exitCode(report);
          List<Step> shown =
              arguments.has(VERBOSE) ? report.steps() : LastingSteps.of(report.steps());
          List<Step> steps = new ArrayList<>(StepOrder.of(shown, report.checks()));
          boolean brief = arguments.has(REFUSED);
          steps.removeIf(step -> brief && !isObjection(step));
          if (arguments.has(Flags.JSON)) {
            JsonReport.printSteps(job, inspection, steps, exitCode, out);
          } else {
            Report rest = show(job.name(), inspection, steps, arguments, out);
            diagnostics.print(job, rest, List.of(), exitCode, out);
            if (!arguments.has(Flags.QUIET)) {
              String files = Wording.count(report.files().size(), "file");
              diagnostics.conclude(
                  report,
                  List.of(),
                  exitCode,
                  job.name() + " leaves " + files + job.source(),
                  false,
                  out);
            }
          }
          return new Outcome(report, exitCode);
        };
    return Batch.run(JobList.of(arguments, console, reader::findSets), task, arguments, console);
  }

  /**
   * Exits as {@code verify} would if it were given the list, so 0 means that the list is usable.
   */
  private static int listActions(Arguments arguments, Console console) {
    for (Flag other : List.of(REFUSED, Flags.JSON, Flags.EACH, Flags.BY_SET)) {
      arguments.forbidTogether(ACTIONS, other);
    }
    SafeShar reader =
        Flags.builder(arguments, Limits.defaults()).expectActions(List.of("*")).build();
    Diagnostics diagnostics = new Diagnostics(arguments, reader);
    Task task =
        (job, out) -> {
          Inspection inspection = job.inspect(reader);
          Report report = inspection.report();
          inspection.actions().stream()
              .map(Action::toPattern)
              .distinct()
              .sorted()
              .forEach(out::result);
          int exitCode = reader.exitCode(report);
          diagnostics.print(job, report, List.of(), exitCode, out);
          return new Outcome(report, exitCode);
        };
    return Batch.run(JobList.of(arguments, console, reader::findSets), task, arguments, console);
  }

  /** Prints the explanation, and returns the report without the findings that this has shown. */
  private static Report show(
      String name, Inspection inspection, List<Step> steps, Arguments arguments, Printer out) {
    Report report = inspection.report();
    boolean brief = arguments.has(REFUSED);
    boolean verbose = arguments.has(VERBOSE);
    if (!brief && !arguments.has(Flags.QUIET)) {
      MapTable.print(inspection.regions(), verbose, out);
    }
    Kind kind = report.kind().orElse(null);
    boolean acts = !inspection.actions().isEmpty();
    if (brief || kind == Kind.ARCHIVE || (kind != Kind.INSTALLER && !acts)) {
      print(steps, out);
      return unexplained(report, steps, brief);
    }
    List<Step> own = new ArrayList<>(steps);
    // The actions say what is done outside, and a payload's members are for `list` to show.
    own.removeIf(
        step ->
            isObjection(step)
                || (step.path() != null && step.path().startsWith("/"))
                || (kind == Kind.INSTALLER && !verbose));
    out.result(Synopsis.of(name, report));
    print(own, out);
    ActionList.print(inspection, verbose, out);
    List<Finding> findings = new ArrayList<>(report.findings());
    findings.removeIf(finding -> isShownAsAction(finding, inspection.actions()));
    return withFindings(report, findings);
  }

  private static boolean isShownAsAction(Finding finding, List<Action> actions) {
    return switch (finding.code()) {
      case INSTALLER_NOT_RUN -> finding.message().contains("without running");
      case BRANCH_UNSAFE, OUTSIDE_PATH, PROGRAM_NAMED, PROGRAM_REFUSED ->
          actions.stream().anyMatch(action -> action.location().equals(finding.location()));
      case NO_ARCHIVE -> true;
      default -> false;
    };
  }

  private static boolean isObjection(Step step) {
    return step.kind() == Step.Kind.REFUSAL || step.kind() == Step.Kind.NOT_TAKEN;
  }

  private static void print(List<Step> steps, Printer out) {
    long lastLine = 0;
    for (Step step : steps) {
      lastLine = Math.max(lastLine, step.location().line());
    }
    int width = Long.toString(lastLine).length() + 2;
    String input = null;
    for (Step step : steps) {
      if (!step.location().input().equals(input)) {
        input = step.location().input();
        out.result(input + ":");
      }
      long line = step.location().line();
      String number = Wording.padLeft(line == 0 ? "-" : Long.toString(line), width) + "  ";
      switch (step.kind()) {
        case REFUSAL -> out.result(Colour.RED, number + "! " + step.description(), "");
        case NOT_TAKEN -> out.result(Colour.YELLOW, number + "? " + step.description(), "");
        case SKIPPED -> out.result(number + "- " + step.description());
        default -> out.result(number + step.description());
      }
    }
  }

  /** Returns the report without the findings that stand among the steps word for word. */
  private static Report unexplained(Report report, List<Step> steps, boolean withoutNotes) {
    Set<String> explained = new HashSet<>();
    for (Step step : steps) {
      String line = step.location() + ": " + step.description();
      explained.add(line);
      // A refusal's step adds the command.
      explained.add(line.contains("; in: ") ? line.substring(0, line.indexOf("; in: ")) : line);
    }
    List<Finding> findings = new ArrayList<>(report.findings());
    findings.removeIf(finding -> explained.contains(finding.toString()));
    findings.removeIf(finding -> withoutNotes && finding.severity() == Severity.NOTE);
    return withFindings(report, findings);
  }

  private static Report withFindings(Report report, List<Finding> findings) {
    return new Report(
        report.verdict(),
        report.entries(),
        report.checks(),
        findings,
        report.steps(),
        report.messages());
  }
}
