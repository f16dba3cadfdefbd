package org.safeshar.cli.verify;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Severity;

/** One job as a JUnit test suite: a case for the verdict, each unexpected action and each file. */
final class JunitSuite {
  private static final String VERDICT_CASE = "(verdict)";

  private final String name;
  private final String seconds;
  private final StringBuilder cases = new StringBuilder();
  private final Map<String, Integer> elements = new HashMap<>();

  JunitSuite(JobInputs job, Duration time) {
    this.name = escape(job.name());
    this.seconds = BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
  }

  /** Adds the case that fails exactly when the exit code is not 0. */
  void addVerdict(Report report, int exitCode, String reason, List<Finding> objections) {
    if (exitCode == ExitCode.OK) {
      addPassed(VERDICT_CASE);
      return;
    }
    List<Finding> details =
        report.verdict().isSound() && !objections.isEmpty()
            ? objections
            : report.findings().stream().filter(it -> it.severity() != Severity.NOTE).toList();
    add(VERDICT_CASE, "failure", reason + " (exit code " + exitCode + ")", details);
  }

  /** Adds a failed case for each, so that a CI server's list of failures names it. */
  void addUnexpectedActions(Report report) {
    Map<String, List<Finding>> places = new LinkedHashMap<>();
    for (Finding finding : report.findings()) {
      if (finding.code() == FindingCode.ACTION_UNEXPECTED) {
        places.computeIfAbsent(finding.message(), message -> new ArrayList<>()).add(finding);
      }
    }
    places.forEach((message, findings) -> add(message, "failure", message, findings));
  }

  void addFiles(Report report, boolean requireChecks) {
    Map<String, List<Finding>> errorsByPath = FileStatus.errorsByPath(report);
    for (Entry file : report.files()) {
      List<Finding> errors = errorsByPath.getOrDefault(file.path(), List.of());
      if (!errors.isEmpty()) {
        add(file.path(), "failure", errors.get(0).message(), errors);
      } else if (file.coverage() == Coverage.NONE) {
        add(file.path(), requireChecks ? "failure" : "skipped", "no check covers it", errors);
      } else {
        addPassed(file.path());
      }
    }
  }

  /** Returns the XML for a job that ended without a verdict. */
  static String ofFailure(JobInputs job, Failure failure) {
    JunitSuite suite = new JunitSuite(job, Duration.ZERO);
    suite.add(VERDICT_CASE, "error", failure.line(), List.of());
    return suite.toXml();
  }

  private void addPassed(String caseName) {
    open(caseName).append("/>\n");
  }

  private void add(String caseName, String element, String message, List<Finding> details) {
    elements.merge(element, 1, Integer::sum);
    open(caseName).append(">\n      <").append(element);
    cases.append(" message=\"").append(escape(message)).append("\">");
    for (Finding finding : details) {
      cases.append(escape(Diagnostics.format(finding))).append('\n');
    }
    cases.append("</").append(element).append(">\n    </testcase>\n");
  }

  private StringBuilder open(String caseName) {
    boolean first = elements.merge("testcase", 1, Integer::sum) == 1;
    // Jenkins takes what stands before a dot for a package.
    cases.append("    <testcase classname=\"").append(name.replace('.', '_'));
    cases.append("\" name=\"").append(escape(caseName));
    // The first case, the verdict's, has the whole job's time, so that the cases add up to it.
    return cases.append("\" time=\"").append(first ? seconds : "0").append('"');
  }

  String toXml() {
    return "  <testsuite name=\""
        + name
        + "\""
        + count("tests", "testcase")
        + count("failures", "failure")
        + count("errors", "error")
        + count("skipped", "skipped")
        + " time=\""
        + seconds
        + "\">\n"
        + cases
        + "  </testsuite>\n";
  }

  private String count(String attribute, String element) {
    return " " + attribute + "=\"" + elements.getOrDefault(element, 0) + "\"";
  }

  // SafeText leaves no character that XML 1.0 forbids.
  private static String escape(String text) {
    return SafeText.escape(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
