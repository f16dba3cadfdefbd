package org.safeshar.cli.verify;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Severity;

/** One job as a JUnit test suite: a case for the verdict, and one for each file. */
final class JunitSuite {
  private static final String VERDICT_CASE = "(verdict)";

  private final String name;
  private final StringBuilder cases = new StringBuilder();
  private final Map<String, Integer> elements = new HashMap<>();

  private JunitSuite(JobInputs job) {
    name = escape(job.name());
  }

  /** Returns the XML for a job, which has a failure exactly when its exit code is not 0. */
  static String of(JobInputs job, Report report, int exitCode, boolean requireChecks) {
    JunitSuite suite = new JunitSuite(job);
    if (exitCode == ExitCode.OK) {
      suite.addPassed(VERDICT_CASE);
    } else {
      String message = report.verdict().label() + " (exit code " + exitCode + ")";
      List<Finding> reasons =
          report.findings().stream()
              .filter(finding -> finding.severity() != Severity.NOTE)
              .toList();
      suite.add(VERDICT_CASE, "failure", message, reasons);
    }
    Map<String, List<Finding>> errorsByPath = FileStatus.errorsByPath(report);
    for (Entry file : report.files()) {
      List<Finding> errors = errorsByPath.getOrDefault(file.path(), List.of());
      if (!errors.isEmpty()) {
        suite.add(file.path(), "failure", errors.get(0).message(), errors);
      } else if (file.coverage() == Coverage.NONE) {
        suite.add(file.path(), requireChecks ? "failure" : "skipped", "no check covers it", errors);
      } else {
        suite.addPassed(file.path());
      }
    }
    return suite.toXml();
  }

  /** Returns the XML for a job that ended without a verdict. */
  static String ofFailure(JobInputs job, Failure failure) {
    JunitSuite suite = new JunitSuite(job);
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
    elements.merge("testcase", 1, Integer::sum);
    cases.append("    <testcase classname=\"").append(name);
    return cases.append("\" name=\"").append(escape(caseName)).append('"');
  }

  private String toXml() {
    return "  <testsuite name=\""
        + name
        + "\""
        + count("tests", "testcase")
        + count("failures", "failure")
        + count("errors", "error")
        + count("skipped", "skipped")
        + ">\n"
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
