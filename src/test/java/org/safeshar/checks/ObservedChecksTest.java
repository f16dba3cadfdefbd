package org.safeshar.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.safeshar.SafeShar;
import org.safeshar.model.Check;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Measure;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;
import org.safeshar.model.Step;

class ObservedChecksTest {
  private static final String FILES =
      "#!/bin/sh\ncat >f <<\\E\nab c\nde\nE\ncat >g <<\\E\nxyz\nE\n";
  private static final Pattern CASE = Pattern.compile("(?ms)^#### (.*?)\n(.*?)^=> (.*?)$");
  private static final Pattern CHOICE = Pattern.compile("\\{(\\w+)\\|(\\w+)}");

  @TestFactory
  List<DynamicTest> table() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (InputStream table = getClass().getResourceAsStream("/checks/observed.txt")) {
      Matcher cases = CASE.matcher(new String(table.readAllBytes(), StandardCharsets.UTF_8));
      while (cases.find()) {
        String name = cases.group(1);
        String files = name.startsWith("bash:") ? FILES.replace("/sh", "/bash") : FILES;
        String script = files + cases.group(2);
        String expected = cases.group(3);
        String right = CHOICE.matcher(script).replaceAll("$1");
        String wrong = CHOICE.matcher(script).replaceAll("$2");
        tests.add(
            DynamicTest.dynamicTest(name, () -> assertEquals(expected, summary(right), name)));
        if (!wrong.equals(right)) {
          tests.add(DynamicTest.dynamicTest(name + ", failing", () -> assertCaught(name, wrong)));
        }
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  private static void assertCaught(String name, String script) throws IOException {
    String summary = summary(script);
    assertTrue(
        summary.startsWith("damaged ") && summary.contains(" f:none"), name + ": " + summary);
  }

  private static String summary(String script) throws IOException {
    Report report = read(script);
    StringBuilder summary = new StringBuilder(report.verdict().label());
    for (Entry file : report.files()) {
      summary.append(' ').append(file.path()).append(':').append(file.coverage().label());
    }
    for (Finding finding : report.findings()) {
      if (finding.severity() != Severity.NOTE) {
        summary.append(' ').append(finding.code().label());
      }
    }
    return summary.toString();
  }

  private static Report read(String archive) throws IOException {
    return SafeShar.create().read(archive.getBytes(StandardCharsets.ISO_8859_1));
  }

  @Test
  void failureNamesFileValuesLineAndCause() throws IOException {
    Report report = read("cat >f <<\\E\n>From here\nE\ntest 10 -eq `wc -c <f` || echo oh\n");
    Finding finding = report.findings().get(0);
    assertEquals(
        "'f' has size 11, but the archive expects 10 (likely cause: From changed to >From)",
        finding.message());
    assertEquals(4, finding.location().line());
    assertEquals(
        List.of(
            new Check(
                "f",
                Measure.BYTES,
                "10",
                "11",
                false,
                false,
                finding.location(),
                "From changed to >From")),
        report.checks());
    assertTrue(report.steps().stream().anyMatch(step -> step.kind() == Step.Kind.CHECK));
  }

  @Test
  void missingPartsExplainMissingAndShortFiles() throws IOException {
    String body =
        "#!/bin/sh\n# Contents: f later\necho 'f (900 characters)'\ncat >f <<\\E\nab\nE\n"
            + "test 5 -eq \"`wc -c later`\"\nexit 0\n";
    assertEquals(
        List.of("announcement-mismatch", "check-failed", "listed-file-missing"),
        problems(read(body)));
    assertEquals(List.of("parts-missing"), problems(read("Subject: kit, Part01/02\n\n" + body)));
  }

  private static List<String> problems(Report report) {
    return report.findings().stream()
        .filter(finding -> finding.severity() != Severity.NOTE)
        .map(finding -> finding.code().label())
        .toList();
  }

  @Test
  void nameInCheckIsSafeToPrint() throws IOException {
    Report report = read(FILES + "cp f 'a\033b'; test 8 -eq `cat a?b | wc -c`; rm a?b\n");
    assertEquals("a\\x1bb", report.checks().get(0).path());
  }
}
