package org.safeshar.fuzz;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.safeshar.SafeShar;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Layout;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Verdict;

/** The whole of reading, through the API: a bad archive is a verdict and never an exception. */
public final class PipelineFuzzer {
  private static final List<SafeShar> READERS =
      Stream.of(Layout.UNPACKED, Layout.ROOTED, Layout.INSTALLED)
          .map(layout -> SafeShar.builder().limits(Fuzzing.LIMITS).layout(layout).build())
          .toList();

  private PipelineFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    for (SafeShar reader : READERS) {
      requirePromises(reader.read(data));
    }
  }

  private static boolean staysInside(String path, String link) {
    List<String> names = List.of(link.split("/", -1));
    long climbs = names.stream().filter(".."::equals).count();
    return !link.startsWith("/") && climbs < path.split("/", -1).length;
  }

  private static void requirePromises(Report report) throws IOException {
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
