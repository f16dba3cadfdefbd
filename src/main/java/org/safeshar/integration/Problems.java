package org.safeshar.integration;

import java.util.Optional;
import org.safeshar.model.Finding;
import org.safeshar.model.Report;

/** Says in one line why a report is not sound. */
final class Problems {
  private Problems() {}

  static String describe(Report report) {
    String verdict = "the shell archive's verdict is " + report.verdict().label();
    for (Finding finding : report.findings()) {
      if (finding.code().verdict().equals(Optional.of(report.verdict()))) {
        return verdict + ": " + finding;
      }
    }
    return verdict;
  }
}
