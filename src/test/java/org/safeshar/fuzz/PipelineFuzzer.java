package org.safeshar.fuzz;

import java.io.IOException;
import java.util.List;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.model.Action;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Inspection;
import org.safeshar.model.Layout;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Verdict;

/** The whole of reading, through the API: a bad archive is a verdict and never an exception. */
public final class PipelineFuzzer {

  private PipelineFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    for (Layout layout : Layout.values()) {
      SafeShar reader = SafeShar.builder().limits(Fuzzing.LIMITS).layout(layout).build();
      Inspection inspection = reader.inspect(List.of(Input.of("in", data)));
      requirePromises(inspection.report(), layout);
      for (Action action : inspection.actions()) {
        String text = action.toString();
        Fuzzing.require(SafeText.escape(text).equals(text), "actions are safe to print");
      }
    }
  }

  private static boolean staysInside(String path, String link) {
    List<String> names = List.of(link.split("/", -1));
    long climbs = names.stream().filter(".."::equals).count();
    return !link.startsWith("/") && climbs < path.split("/", -1).length;
  }

  private static void requirePromises(Report report, Layout layout) throws IOException {
    for (Entry entry : report.entries()) {
      for (String name : entry.path().split("/", -1)) {
        Fuzzing.require(
            !List.of("", ".", "..", ".git", ".safeshar").contains(name), "paths are safe");
      }
      Fuzzing.require(
          staysInside(entry.path(), entry.linkTarget().orElse("")), "links stay inside");
      Fuzzing.require(entry.open().readAllBytes().length == entry.size(), "sizes are true");
      Fuzzing.require((entry.mode() & ~0777) == 0, "modes are plain");
    }
    for (Finding finding : report.findings()) {
      String text = finding.toString();
      Fuzzing.require(SafeText.escape(text).equals(text), "findings are safe to print");
    }
    // The raw regions include the script, and the verdict is still that of the files it holds.
    if (report.verdict() == Verdict.VERIFIED && layout != Layout.RAW) {
      Fuzzing.require(
          report.files().stream().noneMatch(file -> file.coverage() == Coverage.NONE),
          "verified means covered");
    }
    if (report.verdict() == Verdict.OVER_LIMIT || report.verdict() == Verdict.NO_ARCHIVE) {
      Fuzzing.require(report.entries().isEmpty(), "nothing is left to write");
    }
  }
}
