package org.safeshar.cli.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Printer;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;
import org.safeshar.model.Verdict;

/**
 * Prints findings as {@code file:line: severity: message}. Errors and warnings are all shown. Of
 * the notes, the user always learns what was done to the input or to a file, but not at length.
 */
public final class Diagnostics {
  private static final int NOTES_OF_A_KIND = 3;
  private static final int REPAIRS = 8;
  private static final int FILES_NAMED = 5;

  private final boolean quiet;
  private final boolean verbose;
  private final boolean strict;
  private final Predicate<Finding> objection;
  private final boolean countsHiddenNotes;

  /** Takes from the command line how much to say. */
  public Diagnostics(Arguments arguments) {
    this(arguments, Flags.reader(arguments, Limits.defaults()));
  }

  /** Does the same for a reader that has options of the subcommand's own. */
  public Diagnostics(Arguments arguments, SafeShar reader) {
    arguments.forbidTogether(Flags.QUIET, Flags.VERBOSE);
    quiet = arguments.has(Flags.QUIET);
    verbose = arguments.has(Flags.VERBOSE);
    strict = arguments.has(Flags.STRICT);
    objection = reader::objectsTo;
    countsHiddenNotes = !quiet && !Flags.isBatch(arguments);
  }

  /** Makes diagnostics for a stand-in, which has no option to say more or less. */
  public Diagnostics() {
    quiet = false;
    verbose = false;
    strict = false;
    objection = finding -> false;
    countsHiddenNotes = false;
  }

  /** Prints the findings of reading and of writing, and any other reason for the exit code. */
  public void print(
      JobInputs job, Report report, List<Finding> ofWriting, int exitCode, Printer out) {
    List<Finding> findings = new ArrayList<>(report.findings());
    findings.addAll(ofWriting);
    int hidden = print(findings, out);
    if (hidden > 0 && countsHiddenNotes) {
      out.diagnostic(job.name() + ": note: -v shows " + Wording.count(hidden, "more note"));
    }
    if (exitCode == ExitCode.CHECKS_MISSING) {
      out.diagnostic(job.name(), Severity.ERROR, uncovered(report) + " (--require-checks)");
    }
    List<Finding> warnings = new ArrayList<>(objections(report, ofWriting, exitCode));
    warnings.removeIf(finding -> finding.severity() != Severity.WARNING);
    if (!warnings.isEmpty()) {
      String why =
          strict
              ? "a warning counts as an error (--strict)"
              : Wording.reason(warnings, false) + " (--allow accepts that)";
      out.diagnostic(job.name(), Severity.ERROR, why);
    }
  }

  /** Returns why a job with these objections fails. */
  public String reason(Report report, List<Finding> objections) {
    String also = report.verdict().isSound() ? "" : report.verdict().label() + "; ";
    return also + Wording.reason(objections, strict);
  }

  /** Returns the findings for which a job with no refusal has exit code 9. */
  public List<Finding> objections(Report report, List<Finding> ofWriting, int exitCode) {
    if (exitCode != Verdict.BLOCKED.exitCode() || anyRefusal(report, ofWriting)) {
      return List.of();
    }
    return Stream.concat(report.findings().stream(), ofWriting.stream()).filter(objection).toList();
  }

  /** Prints a job's last line, which begins with a sound verdict only if nothing objects to it. */
  public void conclude(
      Report report,
      List<Finding> ofWriting,
      int exitCode,
      String text,
      boolean inColumn,
      Printer out) {
    List<Finding> objections = objections(report, ofWriting, exitCode);
    if (objections.isEmpty()) {
      Wording.conclude(report.verdict(), exitCode, text, inColumn, out);
    } else {
      Wording.concludeFailure(text + "; " + reason(report, objections), inColumn, out);
    }
  }

  private static boolean anyRefusal(Report report, List<Finding> ofWriting) {
    boolean refused = report.verdict() == Verdict.BLOCKED;
    for (Finding finding : ofWriting) {
      refused |= finding.code().verdict().orElse(null) == Verdict.BLOCKED;
    }
    return refused;
  }

  /** Prints findings, and returns how many notes were left out. */
  public int print(List<Finding> findings, Printer out) {
    Map<FindingCode, Set<String>> notesShown = new HashMap<>();
    int hidden = 0;
    for (Finding finding : findings) {
      if (isShown(finding, notesShown)) {
        out.diagnostic(finding.location().toString(), finding.severity(), finding.message());
      } else {
        hidden++;
      }
    }
    return hidden;
  }

  /** Returns a finding as one line. */
  public static String format(Finding finding) {
    return finding.location() + ": " + finding.severity().label() + ": " + finding.message();
  }

  private boolean isShown(Finding finding, Map<FindingCode, Set<String>> notesShown) {
    if (finding.severity() != Severity.NOTE) {
      return finding.severity() == Severity.ERROR || !quiet || objection.test(finding);
    }
    if (quiet || verbose) {
      return verbose;
    }
    Set<String> shown = notesShown.getOrDefault(finding.code(), new HashSet<>());
    notesShown.put(finding.code(), shown);
    return shown.size() < allowance(finding.code()) && shown.add(finding.message());
  }

  private int allowance(FindingCode code) {
    return switch (code) {
      case INPUT_REPAIRED -> REPAIRS;
      case INPUT_PASSED_OVER -> 0;
      case PROSE_SKIPPED, COMMAND_FAILED, FOLDER_CREATED -> countsHiddenNotes ? 1 : 0;
      default -> NOTES_OF_A_KIND;
    };
  }

  /** Returns a phrase that names the files which no check covers. */
  static String uncovered(Report report) {
    List<String> paths = new ArrayList<>();
    for (Entry file : report.files()) {
      if (file.coverage() == Coverage.NONE) {
        paths.add(file.path());
      }
    }
    for (Finding finding : report.findings()) {
      if (finding.code() == FindingCode.INPUT_UNUSED) {
        paths.add(finding.location().input());
      }
    }
    if (paths.isEmpty()) {
      return "the archive leaves nothing to check";
    }
    int named = Math.min(paths.size(), FILES_NAMED);
    String more = paths.size() > named ? " and " + (paths.size() - named) + " more" : "";
    return "no check covers " + String.join(", ", paths.subList(0, named)) + more;
  }
}
