package org.safeshar.cli.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.SafeShar;
import org.safeshar.bytes.Sha256;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.Sandbox;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Report;
import org.safeshar.testing.Archives;
import org.safeshar.testing.RealTools;

/** What a CI job relies on: digests that read back, and warnings that fail or pass by choice. */
class GateTest extends CommandTest {
  private static final String REASON = "--strict refuses the warning program-named";
  private static final String ODD_NAMES =
      """
      mkdir d; ln -s d link
      for name in 'a\\b' 'two
      lines' 'a\ttab' ' blank' '*star' - 'd/\u00e9\u200d' '#hash'; do echo "$name" > "./$name"; done
      """;

  private String listOddNames() throws IOException {
    box.file("odd.shar", "# This is a shell archive\ncat > good <<E\ngood\nE\n" + ODD_NAMES);
    return box.run("list --sha256 odd.shar").out();
  }

  @Test
  void theListOfDigestsIsAManifest() throws IOException {
    String list = listOddNames();
    assertEquals(9, list.lines().count());
    assertEquals(0, box.file("sums", list).run("verify --manifest sums odd.shar").exitCode());
    box.file("odd.shar", box.read("odd.shar") + "echo more >> good\n");
    assertEquals(7, box.run("verify --manifest sums odd.shar").exitCode());
  }

  @Test
  void sha256sumAcceptsTheList() throws IOException, InterruptedException {
    RealTools.require("dash", "sha256sum");
    box.file("sums", listOddNames().replaceAll(".*  d/.*\n", ""));
    box.run("extract --exclude d -d out odd.shar");
    byte[] check = "sha256sum --strict -c ../sums".getBytes(StandardCharsets.US_ASCII);
    assertEquals(0, RealTools.shell("dash", check, box.path("out")).status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"verified.shar", "-", "--by-set verified.shar"})
  void jsonHasTheDigestOfEachFileAndInput(String operands) throws IOException {
    String ofInput = Sha256.of(Files.newInputStream(box.path("verified.shar")));
    String ofFile = box.run("list --sha256 verified.shar").out().substring(0, 64);
    String json =
        box.stdin(box.read("verified.shar")).run("list --sha256 --json " + operands).out();
    assertTrue(json.contains("\"sha256\":\"" + ofFile + "\""), json);
    assertTrue(json.endsWith("\"sha256\":\"" + ofInput + "\"}]}\n"), json);
  }

  @ParameterizedTest
  @ValueSource(strings = {"verify", "explain", "extract -d out", "extract --to-tar t.tar"})
  void theLastLineSaysWhyAndAnAllowedWarningPasses(String command) {
    Sandbox.Result refused = box.run(command + " --strict --allow part-unread warned.shar");
    List<String> lines = refused.out().lines().toList();
    String last = lines.get(lines.size() - 1);
    assertEquals(9, refused.exitCode());
    assertTrue(last.startsWith("failed: ") && last.endsWith(REASON), last);
    String allowing = " --strict --allow program-named --allow part-unread warned.shar";
    assertEquals(0, box.run(command + allowing).exitCode());
  }

  @Test
  void aBatchAndJunitSayWhyToo() throws IOException {
    String out = box.run("verify --strict --each --junit r.xml warned.shar verified.shar").out();
    assertTrue(out.endsWith("2 jobs: 1 verified, 1 unchecked; --strict refuses 1\n"), out);
    assertTrue(box.read("r.xml").contains("<failure message=\"" + REASON + " (exit code 9)\">"));
  }

  @Test
  void noErrorCanBeAllowed() {
    Sandbox.Result error = box.run("verify --strict --allow program-refused blocked.shar");
    assertEquals(1, error.exitCode());
    assertTrue(error.err().contains("'program-refused' is an error"), error.err());
    assertTrue(box.run("verify --allow nonsense warned.shar").err().contains("branch-unsafe"));
    assertThrows(
        IllegalArgumentException.class, () -> SafeShar.builder().allow(FindingCode.OUTSIDE_PATH));
  }

  @Test
  void reportsOfDifferentKindsAreNotEqual() {
    Report report = Archives.read("").withKind(Kind.ARCHIVE);
    assertEquals(report, report.withKind(Kind.ARCHIVE));
    assertEquals(report.hashCode(), report.withKind(Kind.ARCHIVE).hashCode());
    assertNotEquals(report, report.withKind(Kind.INSTALLER));
  }
}
