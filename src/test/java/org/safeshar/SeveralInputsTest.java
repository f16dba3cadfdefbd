package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.SetStatus;
import org.safeshar.model.Verdict;

class SeveralInputsTest {
  private static String script(String commands) {
    return "#!/bin/sh\n# This is a shell archive.\n" + commands + "\nexit 0\n";
  }

  private static String writing(String file, String line) {
    return "cat > '" + file + "' <<'END'\n" + line + "\nEND\n";
  }

  private static String posting(String subject, String archiveName, String remarks, String file) {
    return "From: a@example.org\nSubject: "
        + subject
        + (archiveName == null ? "" : "\nArchive-name: " + archiveName)
        + "\n\n"
        + script((remarks == null ? "" : "# " + remarks + "\n") + writing(file, "x"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %s                                         | and replaces it
          if test ! -f d/Makefile; then %s fi        | which was kept
          cd d; test -f Makefile && exit; cd ..; %s  | which was kept
          mv d/Makefile old; %s                      | and replaces it
          """)
  void oneNameWithTwoContentsDrawsAWarning(String frame, String outcome) throws IOException {
    String first = script("mkdir d\n" + writing("d/Makefile", "one"));
    Report differing = Samples.read(first, script(frame.formatted(writing("d/Makefile", "two"))));
    Report alike = Samples.read(first, script(frame.formatted(writing("d/Makefile", "one"))));

    assertEquals(
        List.of("'d/Makefile' differs from the one at input1:4, " + outcome),
        Samples.messages(differing, FindingCode.PART_CONFLICT));
    assertEquals(List.of(), Samples.messages(alike, FindingCode.PART_CONFLICT));
  }

  @Test
  void noArchiveNamesWhatTheUserNamed(@TempDir Path folder) throws IOException {
    Input one = Input.of(Files.writeString(folder.resolve("one"), "Hello\n"));
    Input two = Input.of(Files.writeString(folder.resolve("two"), "Hello\n"));
    Finding inFolder = SafeShar.create().read(folder).findings().get(0);
    Finding inFiles = SafeShar.create().read(List.of(one, two)).findings().get(0);

    assertEquals(folder.toString(), inFolder.location().input());
    assertEquals(folder.resolve("one").toString(), inFiles.location().input());
    assertTrue(inFiles.message().endsWith("here, or in " + folder.resolve("two")));
  }

  @Test
  void aFileThatALaterArchiveContinuesOrOnlyReadsIsNoClash() throws IOException {
    Report report =
        Samples.read(
            script(writing("log", "one") + writing("a", "a")),
            script("cat >> log <<'END'\ntwo\nEND\ncp a b"));

    assertEquals(Map.of("log", "one\ntwo\n", "a", "a\n", "b", "a\n"), Samples.files(report));
    assertEquals(List.of(), Samples.messages(report, FindingCode.PART_CONFLICT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<html><h1>404 Not Found</h1></html>\n"})
  void anOperandWithoutAnArchiveCountsButAFileInAFolderDoesNot(String junk, @TempDir Path folder)
      throws IOException {
    String checked = script(writing("a", "a") + "test `wc -c < a` -eq 2 || echo bad");
    Path good = Files.writeString(folder.resolve("part1"), checked);
    Path bad = Files.writeString(folder.resolve("part2"), junk);
    SafeShar safeShar = SafeShar.builder().requireChecks(true).build();
    Report named = safeShar.read(List.of(Input.of(good), Input.of(bad)));

    assertEquals(1, Samples.messages(named, FindingCode.INPUT_UNUSED).size());
    assertEquals(10, safeShar.exitCode(named));
    assertEquals(0, SafeShar.create().exitCode(named));
    assertEquals(0, safeShar.exitCode(safeShar.read(folder)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          8 | kit, part 1/2     | a/part01 |  | kit, part 2/2     | b/part02 |
          8 | kit 1.0, part 1/2 | a/part01 |  | kit 2.0, part 2/2 | a/part02 |
          8 | kit 1 (1/2)       |          |  | kit 2 (2/2)       |          |
          8 | kit (1/2), v1.0   |          |  | kit (2/2), v1.1   |          |
          8 | ember (1/2)       |          |  | fjord (2/2)       |          |
          8 | kit | a | part 1 of 2 | kit | b | part 2 of 2
          8 | kit (1/2) | | Wrapped by ann on Mon May 4 1992 | kit (2/2) | | Wrapped by bob on Mon May 4 1992
          8 | kit (1/2) | | Wrapped by ann on Mon May 4 1992 | kit (2/2) | | Wrapped by ann on Mon Jun 1 1992
          0 | kit (1/2) | | Wrapped by ann on Sat Feb 29 1992 | kit (2/2) | | Wrapped by ann on Sun Mar 1 1992
          0 | [list 17] kit (1/2) | a.01 |  | [list 18] kit (2/2) | a.02 |
          0 | v12i034: kit (1/2) | kit/part01 |  | v12i035: kit (2/2) | kti/part02 |
          8 | v12i034: kit (1/2) | kit/part01 |  | v19i035: kit (2/2) | kit2/part02 |
          """)
  void halvesOfDifferentSetsAreNoWhole(
      int exitCode,
      String subject,
      String archive,
      String remark,
      String otherSubject,
      String otherArchive,
      String otherRemark,
      @TempDir Path target)
      throws IOException {
    Input one = Input.of("part01", Samples.bytes(posting(subject, archive, remark, "a")));
    Input other =
        Input.of("part02", Samples.bytes(posting(otherSubject, otherArchive, otherRemark, "b")));
    SafeShar safeShar = SafeShar.create();

    assertEquals(exitCode, safeShar.exitCode(safeShar.read(List.of(one, other))));
    assertEquals(8, safeShar.extract(List.of(one), target).exitCode());
    assertEquals(exitCode, safeShar.extract(List.of(other), target).exitCode());
  }

  @ParameterizedTest
  @ValueSource(strings = {"part 2 of 5", "docs/kit 1 of 3.txt", "this is part 3 of it"})
  void aMembersNameNumbersNothing(String name) throws IOException {
    String body = "# ==== %s ====\necho 'Unpacking %<s'\n".formatted(name) + writing(name, "x");
    assertEquals(Verdict.UNCHECKED, Samples.read(script(body)).verdict());
    assertEquals(
        List.of("part 1 of 2 is missing"),
        Samples.messages(
            Samples.read(script(body + "echo End of part 2 of 2")), FindingCode.PARTS_MISSING));

    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ArchiveWriter writer = ArchiveWriter.builder().open(archive)) {
      writer.addFile(name, 0644, null).close();
      writer.finish();
    }
    assertEquals(Verdict.VERIFIED, SafeShar.create().read(archive.toByteArray()).verdict());
  }

  @Test
  void aReportSaysWhereEachEntryIsFromAndWhichPartsItHad() throws IOException {
    Report report =
        Samples.read(
            posting("kit (1/5)", null, null, "a"),
            posting("kit (4/5)", null, null, "d"),
            script(writing("a", "replaced")));

    assertEquals(
        List.of(new SetStatus("kit", List.of(1, 4), List.of(2, 3, 5), 5, false)), report.sets());
    assertEquals(
        List.of("input3:3", "input2:6"),
        report.entries().stream().map(entry -> entry.origin().orElseThrow().toString()).toList());
    SetStatus vast = Samples.read(posting("kit (1/999999)", null, null, "a")).sets().get(0);
    assertTrue(vast.moreMayBeMissing() && vast.missing().size() < vast.total() - 1);
  }

  /** Returns the two parts of a set in which only the second names the file that they share. */
  private static List<String> chain(String file) {
    return List.of(
        "#!/bin/sh\n# This is part 1 of a multipart archive\n"
            + writing(file, "one")
            + "echo 2 > s2_seq_.tmp\nexit 0\n",
        "#!/bin/sh\n# this is part 2 of a multipart archive\n# file %s continued\n".formatted(file)
            + "test -r s2_seq_.tmp || exit 1\ncat >> %s <<'END'\ntwo\nEND\n".formatted(file)
            + "rm -f s2_seq_.tmp\nexit 0\n");
  }

  @Test
  void setsWhoseLaterPartsAloneNameTheSharedFileKeepTheirOwnParts() throws IOException {
    List<String> series = new ArrayList<>();
    for (String part : Stream.concat(chain("a").stream(), chain("b").stream()).toList()) {
      series.add(Samples.mail("kit, part " + (series.size() + 1) + "/4", part));
    }
    for (int round = 0; round < 10; round++) {
      Collections.shuffle(series, new Random(round));
      Report report = Samples.read(series);

      assertEquals(Verdict.UNCHECKED, report.verdict(), report.findings().toString());
      assertEquals(Map.of("a", "one\ntwo\n", "b", "one\ntwo\n"), Samples.files(report));
    }
    assertEquals(Verdict.INCOMPLETE, Samples.read(chain("a").get(0), chain("b").get(1)).verdict());
  }
}
