package org.safeshar.cli.job;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.Environment;
import org.safeshar.cli.frame.Streams;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

class DiagnosticsTest {
  private static String print(List<Finding> findings, String... words) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new Streams(InputStream.nullInputStream(), err, err),
            new Environment("safeshar", "", Path.of(""), Map.of()),
            "safeshar");
    Report report =
        new Report(Verdict.UNCHECKED, List.of(), List.of(), findings, List.of(), List.of());
    new Diagnostics(
            Arguments.parse(List.of(Flags.QUIET, Flags.VERBOSE, Flags.EACH), List.of(words)))
        .print(new JobInputs(0, List.of("in"), List.of(), null), report, List.of(), 0, console);
    console.flush();
    return err.toString(StandardCharsets.UTF_8);
  }

  @Test
  void notesDoNotDrownARepairOrAWarning() {
    List<Finding> findings = new ArrayList<>();
    for (int line = 1; line <= 50; line++) {
      findings.add(
          new Finding(FindingCode.PROSE_SKIPPED, new Location("in", line), null, "prose " + line));
      findings.add(
          new Finding(
              FindingCode.INPUT_REPAIRED,
              new Location("in", line),
              null,
              line < 50 ? "decoded" : "unquoted"));
    }
    findings.add(new Finding(FindingCode.SYNTAX_SKIPPED, new Location("in", 0), null, "failed"));
    String essentials = "in:1: note: decoded\nin:50: note: unquoted\nin: warning: failed\n";
    assertEquals(
        "in:1: note: prose 1\n" + essentials + "in: note: -v shows 97 more notes\n",
        print(findings));
    assertEquals(essentials, print(findings, "--each"));
    assertEquals("", print(findings, "-q"));
    assertEquals(101, print(findings, "-v").lines().count());
  }
}
