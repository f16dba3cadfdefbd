package org.safeshar.cli.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Layout;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;
import org.safeshar.model.Verdict;

/** The options that several subcommands share, and the reader that they configure. */
public final class Flags {
  /** Where to write. */
  public static final Flag DIRECTORY =
      new Flag("dC", "directory", "DIR", "write into DIR, which is created if missing");

  /** Whether to replace files. */
  public static final Flag OVERWRITE =
      new Flag("cf", "overwrite", "", "replace existing files that differ");

  /** Whether warnings count. */
  public static final Flag STRICT =
      new Flag(
          "",
          "strict",
          "",
          "turn a warning into exit 9, and write no file unless the exit code is 0");

  /** Which warnings don't count. */
  public static final Flag ALLOW =
      new Flag("", "allow", "CODE", "let this warning pass under --strict; repeatable");

  /** Which actions a script may have. */
  public static final Flag EXPECT_ACTIONS =
      new Flag(
          "", "expect-actions", "FILE", "exit 9 if a script has an action that FILE doesn't list");

  /** Whether an unchecked file counts. */
  public static final Flag REQUIRE_CHECKS =
      new Flag("", "require-checks", "", "exit 10 if some file has no check");

  /** Whether version control and ssh folders may be written. */
  public static final Flag ALLOW_SENSITIVE =
      new Flag("", "allow-sensitive", "", "allow paths with .git, .hg, .svn or .ssh in them");

  /** How much of each path to drop. */
  public static final Flag STRIP =
      new Flag("p", "strip-components", "N", "drop the first N components of each path");

  /** Whether the files are the input's regions. */
  public static final Flag RAW =
      new Flag("", "raw", "", "take the input's regions for its files, byte for byte");

  /** Whether the target stands for the root. */
  public static final Flag ROOTED =
      new Flag("", "rooted", "", "let the target stand for /, so absolute paths stay below it");

  /** Whether the files are what the script would install. */
  public static final Flag INSTALLED =
      new Flag("", "installed", "", "take the files that the script would leave on a machine");

  /** Whether every operand is a job. */
  public static final Flag EACH =
      new Flag("", "each", "", "make every INPUT a job of its own, and run them in parallel");

  /** Whether every set that the inputs hold is a job. */
  public static final Flag BY_SET =
      new Flag("", "by-set", "", "find the sets in all INPUTs, and make each a job of its own");

  /** How long stored parts wait. */
  public static final Flag EXPIRE =
      new Flag("", "expire", "DAYS", "give up on stored sets that have had no part for this long");

  /** Whether to print JSON. */
  public static final Flag JSON = new Flag("", "json", "", "print one line of JSON for each job");

  /** Whether to say less. */
  public static final Flag QUIET =
      new Flag("q", "quiet", "", "leave out warnings, notes and summaries");

  /** Whether to say more. */
  public static final Flag VERBOSE = new Flag("v", "verbose", "", "show every file and every note");

  private Flags() {}

  /** Returns a subcommand's own options, followed by those that say how archives are judged. */
  public static List<Flag> forReading(Limits defaults, Flag... own) {
    List<Flag> flags = new ArrayList<>(List.of(own));
    flags.addAll(List.of(STRICT, ALLOW, REQUIRE_CHECKS, ALLOW_SENSITIVE));
    return LimitFlags.after(flags, defaults);
  }

  /** Returns the same for a subcommand that can deliver any {@link Layout}. */
  public static List<Flag> forDelivering(Limits defaults, Flag... own) {
    List<Flag> flags = new ArrayList<>(List.of(own));
    flags.addAll(List.of(RAW, ROOTED, INSTALLED));
    return forReading(defaults, flags.toArray(Flag[]::new));
  }

  private static Layout layout(Arguments arguments) {
    arguments.forbidTogether(RAW, ROOTED);
    arguments.forbidTogether(RAW, INSTALLED);
    if (arguments.has(INSTALLED)) {
      return Layout.INSTALLED;
    }
    return arguments.has(RAW)
        ? Layout.RAW
        : arguments.has(ROOTED) ? Layout.ROOTED : Layout.UNPACKED;
  }

  /** Returns whether the run is one of several jobs, each of which gets a line. */
  public static boolean isBatch(Arguments arguments) {
    return arguments.has(EACH) || arguments.has(BY_SET);
  }

  /** Returns whether any of a report's files may be handed to the user. */
  public static boolean allowsWriting(Arguments arguments, Report report, int exitCode) {
    return report.verdict() != Verdict.NO_ARCHIVE
        && report.verdict() != Verdict.OVER_LIMIT
        && (exitCode == ExitCode.OK || !arguments.has(STRICT));
  }

  /** Returns a reader that is set up as the command line says. */
  public static SafeShar reader(Arguments arguments, Limits defaults) {
    return builder(arguments, defaults).build();
  }

  /** Returns the builder of that reader. */
  public static SafeShar.Builder builder(Arguments arguments, Limits defaults) {
    SafeShar.Builder builder = SafeShar.builder();
    if (arguments.has(EXPIRE)) {
      builder.expireAfter(Duration.ofDays(arguments.count(EXPIRE, 0)));
    }
    for (String label : arguments.values(ALLOW)) {
      try {
        builder.allow(codeOf(label));
      } catch (IllegalArgumentException e) {
        throw Failure.usage(ALLOW + ": " + e.getMessage());
      }
    }
    return builder
        .limits(LimitFlags.parse(arguments, defaults))
        .overwrite(arguments.has(OVERWRITE))
        .allowSensitive(arguments.has(ALLOW_SENSITIVE))
        .stripComponents(arguments.count(STRIP, 0))
        .layout(layout(arguments))
        .strict(arguments.has(STRICT))
        .requireChecks(arguments.has(REQUIRE_CHECKS));
  }

  private static FindingCode codeOf(String label) {
    List<String> warnings = new ArrayList<>();
    for (FindingCode code : FindingCode.values()) {
      if (code.label().equals(label)) {
        return code;
      }
      if (code.severity() == Severity.WARNING) {
        warnings.add(code.label());
      }
    }
    throw Failure.usage(
        ALLOW + " knows no warning '" + label + "'; there are " + String.join(", ", warnings));
  }
}
