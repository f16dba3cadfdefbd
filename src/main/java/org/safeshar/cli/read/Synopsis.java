package org.safeshar.cli.read;

import java.util.LinkedHashSet;
import java.util.Set;
import org.safeshar.cli.job.Wording;
import org.safeshar.model.Check;
import org.safeshar.model.Finding;
import org.safeshar.model.Kind;
import org.safeshar.model.Measure;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** Says in one line what a script is, and whether it is intact. */
final class Synopsis {
  private Synopsis() {}

  static String of(String name, Report report) {
    Kind kind = report.kind().orElse(null);
    if (kind == null) {
      return name + " is a shell script that holds no archive.";
    }
    if (report.verdict() == Verdict.OVER_LIMIT) {
      return name + " passes a limit, so this is only what was seen until then.";
    }
    String what = kind == Kind.INSTALLER ? " is an installer with " : " is a script that writes ";
    return name + what + Wording.count(report.files().size(), "file") + ". " + state(report);
  }

  private static String state(Report report) {
    for (Finding finding : report.findings()) {
      if (finding.code().verdict().orElse(null) == Verdict.DAMAGED) {
        return "It is damaged.";
      }
    }
    Set<String> passed = new LinkedHashSet<>();
    for (Check check : report.checks()) {
      if (check.passed()) {
        passed.add(check.measure() == Measure.BYTES ? "size" : check.measure().label());
      }
    }
    String checks = " (" + String.join(", ", passed) + ").";
    return switch (report.verdict()) {
      case VERIFIED -> "It is intact" + checks;
      default ->
          passed.isEmpty()
              ? "No check tells whether it is intact."
              : "Its checks pass, but may not cover all" + checks;
    };
  }
}
