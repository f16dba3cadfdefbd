package org.safeshar.cli.mail;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.cli.frame.Failure;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Verdict;

/**
 * The headers that the filter adds.
 *
 * @param verdict a verdict's label, or {@code error} if safeshar itself failed
 * @param detail the most serious finding, or nothing
 * @param files how many files the archive holds
 * @param exitCode what {@code verify}, or with a folder {@code extract}, would exit with
 */
record VerdictHeaders(String verdict, String detail, int files, int exitCode) {
  private static final int LONGEST_DETAIL = 300;

  static VerdictHeaders of(Report report, List<Finding> findings, int exitCode) {
    Finding worst = null;
    for (Finding finding : findings) {
      if (rank(finding, report) > (worst == null ? 0 : rank(worst, report))) {
        worst = finding;
      }
    }
    String detail =
        worst == null || report.verdict() == Verdict.NO_ARCHIVE
            ? ""
            : worst.code().label() + "; " + worst.message();
    return new VerdictHeaders(report.verdict().label(), detail, report.files().size(), exitCode);
  }

  private static int rank(Finding finding, Report report) {
    if (finding.code().verdict().orElse(null) == report.verdict()) {
      return 3;
    }
    return switch (finding.severity()) {
      case ERROR -> 2;
      case WARNING -> 1;
      case NOTE -> 0;
    };
  }

  static VerdictHeaders overLimit(String message) {
    String detail = FindingCode.LIMIT_EXCEEDED.label() + "; " + message;
    return new VerdictHeaders(Verdict.OVER_LIMIT.label(), detail, 0, Verdict.OVER_LIMIT.exitCode());
  }

  static VerdictHeaders error(Failure failure) {
    return new VerdictHeaders("error", failure.line(), 0, failure.exitCode());
  }

  /** Returns the lines. The verdict is never last, where a stray indented line would extend it. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("X-Shar-Verdict: " + verdict);
    lines.add("X-Shar-Status: " + exitCode);
    if (!detail.isEmpty()) {
      lines.add("X-Shar-Detail: " + headerText(detail));
    }
    lines.add("X-Shar-Files: " + files);
    return lines;
  }

  /** Returns printable ASCII in which a mail reader finds no encoded word to decode. */
  private static String headerText(String text) {
    StringBuilder ascii = new StringBuilder();
    for (int codePoint : SafeText.escape(text).replace("=?", "=\\x3f").codePoints().toArray()) {
      if (ascii.length() >= LONGEST_DETAIL) {
        return ascii + "...";
      }
      ascii.append(
          codePoint <= '~'
              ? Character.toString(codePoint)
              : "\\u{" + Integer.toHexString(codePoint) + "}");
    }
    return ascii.toString();
  }
}
