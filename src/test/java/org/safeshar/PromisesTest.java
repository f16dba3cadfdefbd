package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.Coverage;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;

/** Damage that leaves every check that still runs intact. */
class PromisesTest {
  private static final String HEAD = "#!/bin/sh\n# This is a shell archive.\n";

  private static String file(String name) {
    return "sed 's/^X//' >"
        + name
        + " <<'END'\nX"
        + name
        + "\nEND\ntest `wc -c <"
        + name
        + "` -eq "
        + (name.length() + 1)
        + " || echo bad\n";
  }

  private static String outcome(String script) throws IOException {
    Report report = Samples.read(HEAD + script.replace("~~", "\n"));
    return report.verdict().label()
        + " "
        + report.findings().stream()
            .filter(f -> f.severity() != Severity.NOTE)
            .map(f -> f.code().label())
            .distinct()
            .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# Contents: lost b",
        "# Contents: b lost",
        "# Contents: lost gone away b",
        "#   5 -rw-r--r-- lost",
        "echo x - lost",
        "echo 'x - extracting lost (text)'",
        "echo shar: Extracting '\"lost\"' '(5 characters)'; echo shar: Extracting b",
        "# Contents: b d d/b~~mkdir d"
      })
  void aPromisedFileThatNeverAppearsIsDamage(String promise) throws IOException {
    assertEquals("damaged [listed-file-missing]", outcome(promise + "\n" + file("b")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# This contains: the program b and a manual",
        "echo x - done",
        "echo Extracting sources...",
        "echo extracting everything",
        "echo x - created lock directory",
        "# Contents: src/b",
        "# Contents: b~~mkdir d; cd d"
      })
  void otherWordsPromiseNothing(String words) throws IOException {
    assertEquals("verified []", outcome(words + "\n" + file("b")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exit 1",
        "die() { exit 2; }; die",
        "false || exit",
        "set -e; false",
        "trap 'exit 1' 0",
        ": ${unset?}"
      })
  void aScriptThatGivesUpIsDamaged(String end) throws IOException {
    assertEquals("damaged [script-failed]", outcome(file("b") + end + "\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"false", "false~~exit", "false; exit $?", "trap 'rm -f t' 0; false"})
  void aLastTestThatFailsIsNot(String end) throws IOException {
    assertEquals("verified []", outcome(file("b") + end + "\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fi", "Chmod +x b", "%$# (noise"})
  void brokenTextBetweenCommandsForbidsVerified(String line) throws IOException {
    assertEquals("unchecked [syntax-skipped]", outcome(file("b") + line + "\n" + file("c")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Xtext~~END", "Xint main(~~END"})
  void aPayloadWithoutItsCommandIsLost(String orphan) throws IOException {
    assertTrue(outcome(file("b") + orphan + "\n" + file("c")).matches("damaged .*payload-lost.*"));
  }

  @Test
  void recoveryKeepsEachPayloadWithItsName() throws IOException {
    String put = "cat >>$out <<'END'\n";
    String script =
        "start() { out=$1; }\nstart a\n"
            + put
            + "1\nEND\n)\nstart b\n)\nmkdir d\ncd d\n)\n"
            + put
            + "2\nEND\n";

    assertEquals(Map.of("a", "1\n", "d/b", "2\n"), Samples.files(Samples.read(HEAD + script)));
  }

  @Test
  void aDelimiterGluedToTheLastLineEndsItsFile() throws IOException {
    String glued = "sed 's/^X//' >%1$s << 'END-of-%1$s'\nXone\nXtwoEND-of-%1$s\n";
    Report report = Samples.read(HEAD + glued.formatted("a") + glued.formatted("b") + file("c"));

    assertEquals(Map.of("a", "one\ntwo", "b", "one\ntwo", "c", "c\n"), Samples.files(report));
    assertEquals(2, Samples.messages(report, FindingCode.INPUT_REPAIRED).size());
    assertEquals("damaged [truncated]", outcome(glued.formatted("a")));
    assertEquals("damaged [truncated]", outcome(glued.formatted("a") + "Xecho more\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"'E'", "\"E\"", "\\E"})
  void cshsClosingLineKeepsItsQuotes(String word) throws IOException {
    String script = "cat >a <<%1$s\n1\n%1$s\ncat >b <<%1$s\n$2\n%1$s\n".formatted(word);

    assertEquals(Map.of("a", "1\n", "b", "$2\n"), Samples.files(Samples.read(HEAD + script)));
  }

  static Stream<String> listingArchives() throws IOException {
    StringBuilder kit =
        new StringBuilder(
            HEAD
                + "# Contents:  a d d/a\n#   e\nPATH=/bin:/usr/bin ; export PATH\nif test ! -d d ; then\n  mkdir d\nfi\n");
    for (String name : List.of("a", "d/a", "e")) {
      kit.append(
          "if test -f %1$s ; then\n  echo kept %1$s\nelse\necho shar: Extracting %1$s\n%2$sfi\n"
              .formatted(name, file(name)));
    }
    return Stream.of(
        kit + "exit 0\n",
        Files.readString(Path.of("testdata/hello.shar"), StandardCharsets.ISO_8859_1));
  }

  @ParameterizedTest(name = "archive {index}")
  @MethodSource("listingArchives")
  void noHarmToOneLinePassesForSoundWithAFileMissingOrWrong(String archive) throws IOException {
    Map<String, String> intact = Samples.files(Samples.read(archive));
    List<String> lines = List.of(archive.split("(?<=\n)"));
    Random random = new Random(12);
    for (int round = 0; round < 600; round++) {
      List<String> harmed = new ArrayList<>(lines);
      int at = random.nextInt(lines.size() - 1);
      char[] flipped = lines.get(at).toCharArray();
      flipped[random.nextInt(flipped.length)] ^= (char) (1 << random.nextInt(7));
      switch (round % 5) {
        case 0 -> harmed.subList(at, lines.size()).clear();
        case 1 -> harmed.remove(at);
        case 2 -> harmed.add(at, lines.get(at));
        case 3 -> Collections.swap(harmed, at, at + 1);
        default -> harmed.set(at, new String(flipped));
      }
      Report report = Samples.read(String.join("", harmed));
      Map<String, String> files = Samples.files(report);
      for (String name : report.verdict().isSound() ? intact.keySet() : Set.<String>of()) {
        String harm = name + " after harm " + round % 5 + " to line " + (at + 1);
        assertTrue(files.containsKey(name), harm);
        if (report.entry(name).orElseThrow().coverage().compareTo(Coverage.SIZE) > 0) {
          assertEquals(intact.get(name), files.get(name), harm);
        }
      }
    }
  }
}
