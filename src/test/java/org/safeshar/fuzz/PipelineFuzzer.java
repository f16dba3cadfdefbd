package org.safeshar.fuzz;

import java.io.IOException;
import java.util.List;
import org.safeshar.SafeShar;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Verdict;

/** The whole of reading, through the API: a bad archive is a verdict and never an exception. */
public final class PipelineFuzzer {
  private static final SafeShar SAFESHAR = SafeShar.builder().limits(Fuzzing.LIMITS).build();

  private PipelineFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    Report report = SAFESHAR.read(data);
    for (Entry entry : report.entries()) {
      for (String name : entry.path().split("/", -1)) {
        Fuzzing.require(
            !List.of("", ".", "..", ".git", ".safeshar").contains(name), "paths are safe");
      }
      Fuzzing.require(entry.open().readAllBytes().length == entry.size(), "sizes are true");
      Fuzzing.require((entry.mode() & ~0777) == 0, "modes are plain");
    }
    for (Finding finding : report.findings()) {
      String text = finding.toString();
      Fuzzing.require(SafeText.escape(text).equals(text), "findings are safe to print");
    }
    if (report.verdict() == Verdict.VERIFIED) {
      Fuzzing.require(
          report.files().stream().noneMatch(file -> file.coverage() == Coverage.NONE),
          "verified means covered");
    }
    if (report.verdict() == Verdict.OVER_LIMIT || report.verdict() == Verdict.NO_ARCHIVE) {
      Fuzzing.require(report.entries().isEmpty(), "nothing is left to write");
    }
  }
}
