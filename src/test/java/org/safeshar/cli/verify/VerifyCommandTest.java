package org.safeshar.cli.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.VerdictSamples;
import org.safeshar.model.SafeText;
import org.w3c.dom.Document;

class VerifyCommandTest extends CommandTest {
  private static final String HELLO_SHA256 =
      "5891b5b522d5df086d0ff0b110fbd9d21bb4fc7163af34d08286a2e846f6be03";

  @Test
  void printsATableAndWritesNothing() throws IOException {
    List<String> before = box.files("");
    box.run("verify damaged.shar unchecked.shar")
        .is(
            7,
            """
            CHECK     SIZE  FILE
            FAILED       7  hello
            none        10  note
            size        10  src/main.c
            damaged: 3 files, 1 failed, 1 with no check, 1 checked by size
            """,
            "damaged.shar:7: error: " + VerdictSamples.SIZE_DIFFERS + "\n");
    assertEquals(before, box.files(""));
  }

  @Test
  void aLongTableKeepsItsWorstRows() throws IOException {
    box.file(
        "many.shar",
        VerdictSamples.holding("a")
            + IntStream.range(10, 50)
                .mapToObj(i -> "cp a b" + i + "\n")
                .collect(Collectors.joining()));
    List<String> lines = box.run("verify many.shar damaged.shar").out().lines().toList();
    assertEquals(
        List.of(
            "FAILED       7  hello",
            "... and 23 more; -v shows them all",
            "damaged: 43 files, 1 failed, 41 with no check, 1 checked by size"),
        lines.subList(20, lines.size()));
    assertEquals(45, box.run("verify -v many.shar damaged.shar").out().lines().count());
  }

  @Test
  void hasColourOnlyOnATerminalThatWantsIt() {
    String plain = "verified    verified.shar: 2 files checked by size\n1 job: 1 verified\n";
    String command = "verify --each verified.shar";
    box.terminals("2").run(command).is(0, plain, "");
    box.terminals("1")
        .run(command)
        .is(0, plain.replaceFirst("verified", "\033[32mverified\033[0m"), "");
    box.variable("NO_COLOR", "1").run(command).is(0, plain, "");
    box.variable("NO_COLOR", "").variable("TERM", "dumb").run(command).is(0, plain, "");
  }

  @Test
  void anEqualTreeCountsAsADigest() throws IOException {
    box.file("tree/note", "some text\n").file("tree/.git/HEAD", "");
    box.run("verify --require-checks --against tree unchecked.shar")
        .is(
            0,
            "CHECK     SIZE  FILE\ndigest      10  note\nverified: 1 file checked by digest\n",
            "");
  }

  @Test
  void everyDifferenceFromATreeIsNamed() throws IOException {
    box.file("tree/hello", "hellO\n").file("tree/extra", "").file("tree/src/main.c/x", "");
    Files.createSymbolicLink(box.path("tree/link"), Path.of("extra"));
    box.stdin(VerdictSamples.VERIFIED.replace("exit 0", "ln -s hello link; cp hello new"))
        .run("verify -q --against tree")
        .is(
            7,
            "",
            """
            stdin: error: 'extra' is in tree but not in the archive
            stdin: error: 'hello' has other content in the archive than in tree
            stdin: error: 'link' points to 'hello' in the archive but to 'extra' in tree
            stdin: error: 'new' is in the archive but not in tree
            stdin: error: 'src/main.c' is a file in the archive but a folder in tree
            stdin: error: 'src/main.c/x' is in tree but not in the archive
            """);
  }

  @Test
  void aTreeOneLevelUpGetsAHint() throws IOException {
    box.file("top/note", "some text\n").file("a.shar", VerdictSamples.holding("top/note"));
    assertEquals(
        "a.shar: error: 'note' is in top but not in the archive (-p 1 drops the archive's top folder)",
        box.run("verify -q --against top a.shar").err().lines().findFirst().orElseThrow());
    box.run("verify -q -p 1 --against top a.shar").is(0, "", "");
  }

  @Test
  void anEqualTreeDoesNotExcuseARefusal() throws IOException {
    assertEquals(
        9,
        box.file("tree/note", "some text\n").run("verify --against tree blocked.shar").exitCode());
    box.run("verify --against none blocked.shar")
        .is(4, "", "safeshar: cannot compare with none: no such file or directory\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@  hello\n",
        "@ *./hello\r\n",
        "# note\n\nSHA256 (hello) = @\n",
        "\\@  hello",
        "\ufeff@  hello\n"
      })
  void readsEveryFormOfManifest(String manifest) throws IOException {
    box.file("sums", manifest.replace("@", HELLO_SHA256));
    box.stdin(VerdictSamples.holding("hello").replace("some text", "hello"))
        .run("verify -q --require-checks --manifest sums")
        .is(0, "", "");
  }

  @Test
  void namesDifferencesFromAManifest() throws IOException {
    box.file("sums", HELLO_SHA256 + "  src/main.c\n\\" + HELLO_SHA256 + "  a\\nb\n");
    box.run("verify -q --manifest sums verified.shar")
        .is(
            7,
            "",
            """
            verified.shar: error: 'a\\nb' is in sums but not in the archive
            verified.shar: error: 'hello' is in the archive but not in sums
            verified.shar: error: 'src/main.c' has other content in the archive than in sums
            """);
    box.run("verify --manifest prose.txt verified.shar")
        .is(66, "", "safeshar: prose.txt:1: not a line that sha256sum writes\n");
  }

  @Test
  void junitHasASuiteForEachJob() throws IOException {
    assertEquals(
        7, box.run("verify --each --junit r.xml damaged.shar unchecked.shar missing").exitCode());
    assertEquals(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <testsuites name="safeshar verify">
          <testsuite name="damaged.shar" tests="3" failures="2" errors="0" skipped="0" time="T">
            <testcase classname="damaged_shar" name="(verdict)" time="T">
              <failure message="damaged (exit code 7)">damaged.shar:7: error: @
        </failure>
            </testcase>
            <testcase classname="damaged_shar" name="hello" time="0">
              <failure message="@">damaged.shar:7: error: @
        </failure>
            </testcase>
            <testcase classname="damaged_shar" name="src/main.c" time="0"/>
          </testsuite>
          <testsuite name="unchecked.shar" tests="2" failures="0" errors="0" skipped="1" time="T">
            <testcase classname="unchecked_shar" name="(verdict)" time="T"/>
            <testcase classname="unchecked_shar" name="note" time="0">
              <skipped message="no check covers it"></skipped>
            </testcase>
          </testsuite>
          <testsuite name="missing" tests="1" failures="0" errors="1" skipped="0" time="T">
            <testcase classname="missing" name="(verdict)" time="T">
              <error message="cannot read missing: no such file or directory"></error>
            </testcase>
          </testsuite>
        </testsuites>
        """
            .replace("@", VerdictSamples.SIZE_DIFFERS),
        box.read("r.xml")
            .replace(box.path("") + "/", "")
            .replaceAll("time=\"\\d+\\.\\d{3}\"", "time=\"T\""));
  }

  @Test
  void junitStaysWellFormedWhateverTheArchiveSays() throws Exception {
    box.file("a\"<&\033", VerdictSamples.POISONED).run("verify --junit r.xml a\"<&\033");
    Document xml =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(box.path("r.xml").toFile());
    var xpath = XPathFactory.newInstance().newXPath();
    assertEquals("a\"<&\\x1b", xpath.evaluate("//testsuite/@name", xml));
    assertTrue(xpath.evaluate("//failure", xml).contains(SafeText.escape(VerdictSamples.POISON)));
  }

  @Test
  void anUnwritableJunitFileIsAnError() {
    box.run("verify --junit no/r.xml verified.shar")
        .is(3, "", "safeshar: cannot write no/r.xml: no such file or directory\n");
  }
}
