package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.Samples.Family;
import org.safeshar.Samples.Sample;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.RealTools;

class PartsTest {
  private static String script(String commands) {
    return "#!/bin/sh\n" + commands + "\nexit 0\n";
  }

  private static String writing(String file, String line) {
    return "cat " + file + " <<'END'\n" + line + "\nEND\n";
  }

  private static List<String> missing(Report report) {
    return Samples.messages(report, FindingCode.PARTS_MISSING);
  }

  @ParameterizedTest
  @EnumSource
  void anyOrderWithRepeatsAndStrangersGivesTheSameFiles(Family family, @TempDir Path root)
      throws IOException {
    Random random = new Random(family.name().hashCode());
    for (int round = 0; round < 12; round++) {
      Sample one = Samples.of(family, "apple", 2 + random.nextInt(4));
      Family otherFamily = round % 2 == 0 ? family : Family.values()[random.nextInt(8)];
      Sample other = Samples.of(otherFamily, "berry", 2 + random.nextInt(4));
      Map<String, String> expected = new TreeMap<>(one.files());
      expected.putAll(other.files());
      List<String> texts = new ArrayList<>(one.parts());
      texts.addAll(other.parts());
      texts.add(texts.get(random.nextInt(texts.size())));
      texts.add(Samples.mail("lunch", "if you come, bring part 2 of 3 of the cake\n"));
      Collections.shuffle(texts, random);

      Report report = Samples.read(texts);
      assertTrue(report.verdict().isSound(), round + ": " + report.findings());
      assertEquals(expected, Samples.files(report), "round " + round);

      // A repeat that came after the last part would begin the set anew.
      List<String> arriving = new ArrayList<>(one.parts());
      Collections.shuffle(arriving, random);
      arriving.add(random.nextInt(arriving.size() - 1), arriving.get(0));
      Path target = root.resolve("round" + round);
      while (!arriving.isEmpty() && round < 4) {
        List<String> batch = arriving.subList(0, 1 + random.nextInt(Math.min(2, arriving.size())));
        int status = SafeShar.create().extract(Samples.inputs(batch), target).exitCode();
        batch.clear();
        assertEquals(arriving.isEmpty() ? 0 : 8, status, "round " + round);
        if (arriving.isEmpty()) {
          assertEquals(one.files(), Samples.files(target), "round " + round);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anyMissingPartIsNamedAndIsNoDamage(Family family) throws IOException {
    for (int lost = 1; lost <= 4; lost++) {
      List<String> parts = new ArrayList<>(Samples.of(family, "apple", 4).parts());
      parts.remove(lost - 1);
      Report report = Samples.read(parts);

      assertEquals(Verdict.INCOMPLETE, report.verdict());
      assertEquals(1, missing(report).size());
      assertTrue(missing(report).get(0).contains("part " + lost + " "), missing(report).get(0));
      for (Finding finding : report.findings()) {
        assertNotEquals(Optional.of(Verdict.DAMAGED), finding.code().verdict(), finding.message());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SEQUENCE_FILE", "LOCK_FOLDER"})
  void wholeFilesAfterAGapAreRecovered(Family family) throws IOException {
    Report report = Samples.read(Samples.of(family, "a", 4).only(4, 1, 3));

    assertEquals(
        Map.of(
            "a.whole1", "file 1\n",
            "a.span1", "first half\n",
            "a.whole3", "file 3\n",
            "a.span3", "first half\nsecond half\n",
            "a.whole4", "file 4\n"),
        Samples.files(report));
    assertEquals(
        List.of(
            "'a.span1' is partial: some of it is in a part that is missing",
            "'a.span2' was not made: some of it is in a part that is missing"),
        Samples.messages(report, FindingCode.FILE_PARTIAL));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-L8", "-L8 -Q", "-L8 -z", "-l8 -n demo"})
  void gnuSetsSurviveAnyOrderAndAnyLoss(String options, @TempDir Path root) throws Exception {
    RealTools.require("shar", "uuencode", "gzip");
    Map<String, String> files =
        Map.of("a", "text\n".repeat(2500), "b", Samples.data("b", 9000), "c", "end\n");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.write(root.resolve(file.getKey()), Samples.bytes(file.getValue()));
    }
    Path out = Files.createDirectory(root.resolve("out"));
    ProcessBuilder shar =
        new ProcessBuilder(("shar -q " + options + " -o out/p a b c").split(" ", -1));
    shar.environment().put("LC_ALL", "C");
    assertEquals(0, shar.directory(root.toFile()).start().waitFor());
    List<String> parts = new ArrayList<>(Samples.files(out).values());
    Collections.reverse(parts);

    assertEquals(files, Samples.files(Samples.read(parts)));
    for (String lost : parts) {
      Report report = Samples.read(parts.stream().filter(part -> !part.equals(lost)).toList());
      Map<String, String> whole = Samples.files(report);
      for (Finding finding : report.findings()) {
        assertNotEquals(Optional.of(Verdict.DAMAGED), finding.code().verdict(), finding.message());
        if (finding.code() == FindingCode.FILE_PARTIAL) {
          whole.remove(finding.path());
        }
      }
      assertEquals(1, missing(report).size());
      assertTrue(files.entrySet().containsAll(whole.entrySet()), whole.keySet().toString());
    }
  }

  @Test
  void manySetsInOneSeriesStayWithinTheStepLimit() throws IOException {
    List<String> firsts = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      firsts.add(
          Samples.mail("same, part 1/2", script(writing("> f" + i, "x") + "echo part 1 of 2")));
    }
    SafeShar safeShar =
        SafeShar.builder().limits(Limits.defaults().with(Limit.STEPS, 15_000_000)).build();

    assertEquals(Verdict.INCOMPLETE, safeShar.read(Samples.inputs(firsts)).verdict());
  }

  @Test
  void aPartThatIsCutShortDoesNotLoseTheLaterOnes() throws IOException {
    List<String> parts = new ArrayList<>(Samples.of(Family.SEQUENCE_FILE, "a", 3).parts());
    parts.set(1, parts.get(1).substring(0, parts.get(1).indexOf("first half")));
    Report report = Samples.read(parts);

    assertEquals(Verdict.DAMAGED, report.verdict());
    assertEquals("file 3\n", Samples.files(report).get("a.whole3"));
    assertEquals("", Samples.files(report).get("a.span2"));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MARKERS")
  void partsOfTwoSetsDoNotCompleteEachOther(Family family) throws IOException {
    Report report =
        Samples.read(
            Samples.of(family, "apple", 2).parts().get(0),
            Samples.of(family, "berry", 2).parts().get(1));

    assertEquals(2, missing(report).size(), report.findings().toString());
  }

  @Test
  void subjectsKeepSetsWithTheSameMarkersApart() throws IOException {
    Report report =
        Samples.read(
            Samples.mail("apple, Part01/02", Samples.of(Family.MARKERS, "x", 2).parts().get(0)),
            Samples.mail("berry, Part02/02", Samples.of(Family.MARKERS, "x", 2).parts().get(1)));

    assertEquals(
        List.of("apple: part 2 of 2 is missing", "berry: part 1 of 2 is missing"), missing(report));
  }

  @Test
  void aSetWithoutTotalMayHaveMoreParts() throws IOException {
    assertEquals(
        List.of("a: parts 1-3, 5 are missing, and perhaps later ones"),
        missing(Samples.read(Samples.of(Family.CHAINED, "a", 6).only(4))));
  }

  @Test
  void theScriptOutweighsTheSubjectAndTheSubjectTheFileName() throws IOException {
    Sample sequenced = Samples.of(Family.SEQUENCE_FILE, "a", 2);
    Report report =
        Samples.read(
            Samples.mail("a, Part01/03", sequenced.parts().get(1)),
            Samples.mail("a, Part02/03", sequenced.parts().get(0)));
    assertTrue(report.verdict().isSound(), report.findings().toString());
    assertEquals(sequenced.files(), Samples.files(report));

    Sample mailed = Samples.of(Family.SUBJECTS, "a", 2);
    List<Input> misnamed =
        List.of(
            Input.of("part1", Samples.bytes(mailed.parts().get(1))),
            Input.of("part2", Samples.bytes(mailed.parts().get(0))));
    assertEquals(mailed.files(), Samples.files(SafeShar.create().read(misnamed)));
  }

  @Test
  void fileNamesOrderWhatNothingElseDoes() throws IOException {
    List<Input> inputs = new ArrayList<>();
    for (int part : List.of(10, 8, 11)) {
      inputs.add(Input.of("x/part" + part, Samples.bytes(script(writing(">> log", "" + part)))));
    }
    Report report = SafeShar.create().read(inputs);

    assertEquals(Map.of("log", "8\n10\n11\n"), Samples.files(report));
    assertEquals(List.of("part 9 is missing"), missing(report));
  }

  @Test
  void aMistypedSubjectIsNoMissingPart() throws IOException {
    Report report =
        Samples.read(
            Samples.mail("tool, Part01/02", script(writing("> a", "a"))),
            Samples.mail("tool, Part01/02", script(writing("> b", "b"))));

    assertEquals(Verdict.UNCHECKED, report.verdict());
    assertEquals(Set.of("a", "b"), Samples.files(report).keySet());
  }

  @Test
  void aRequestForAPartIsNotThatPart() throws IOException {
    String first = Samples.mail("tool, Part01/02", script(writing("> a", "a")));

    assertEquals(
        Verdict.INCOMPLETE,
        Samples.read(first, Samples.mail("Re: tool, Part02/02", "Please repost.\n")).verdict());
    assertEquals(
        Verdict.UNCHECKED,
        Samples.read(first, Samples.mail("tool, Part02/02", "The manual.\n")).verdict());
  }

  @Test
  void payloadsAndCrossReferencesAreNoBookkeeping() throws IOException {
    String payload = "# This is part 2 of 5\ncp /dev/null ark2isdone";
    Report report =
        Samples.read(script(writing("> a", payload) + "echo The rest is in part 3 of 4"));

    assertEquals(Verdict.UNCHECKED, report.verdict());
  }

  @Test
  void ofTwoCopiesTheSoundOneIsUsed() throws IOException {
    String check = "test 5 -eq `wc -c < b` || echo bad\necho End of part 2 of 2";
    String first = script(writing("> a", "a") + "echo End of part 1 of 2");
    String sound = script(writing("> b", "good") + check);
    String damaged = script(writing("> b", "bad") + check);

    for (Report report :
        List.of(Samples.read(first, sound, damaged), Samples.read(damaged, first, sound))) {
      assertEquals(Verdict.UNCHECKED, report.verdict());
      assertEquals("good\n", Samples.files(report).get("b"));
      assertEquals(1, Samples.messages(report, FindingCode.PART_CONFLICT).size());
    }
  }

  @Test
  void aLockFolderThatEveryPartMakesStopsNone() throws IOException {
    String lock = "if mkdir _sh1; then :; else exit 1; fi\n";
    Report report =
        Samples.read(
            script(lock + writing("> a", "a")), script(lock + writing("> b", "b") + "rm -r _sh1"));

    assertEquals(List.of("a", "b"), report.entries().stream().map(Entry::path).toList());
  }

  @Test
  void anArchiveAfterTheExitDoesNotReplaceFiles() throws IOException {
    String first = script(writing("> a", "first"));
    String second = script(writing("> a", "second") + writing("> b", "b"));

    Report together = Samples.read(first + second);
    assertEquals(Map.of("a", "first\n", "b", "b\n"), Samples.files(together));
    assertEquals(1, Samples.messages(together, FindingCode.PART_CONFLICT).size());
    assertEquals("second\n", Samples.files(Samples.read(first, second)).get("a"));
  }

  @Test
  void ourOwnPartsArriveInAnyOrder(@TempDir Path root) throws IOException {
    String data = Samples.data("big", 9000);
    List<Path> parts;
    try (ArchiveWriter writer = ArchiveWriter.builder().openParts(root.resolve("p"), 6000)) {
      try (OutputStream file = writer.addFile("d/big", 0644, null)) {
        file.write(Samples.bytes(data));
      }
      parts = new ArrayList<>(writer.finish());
    }
    Collections.shuffle(parts, new Random(3));
    Path target = root.resolve("out");
    for (Path part : parts.subList(1, parts.size())) {
      Report report = SafeShar.create().extract(List.of(Input.of(part)), target).report();
      assertEquals(Verdict.INCOMPLETE, report.verdict());
      assertEquals(1, Samples.messages(report, FindingCode.FILE_PARTIAL).size());
    }
    Extraction last = SafeShar.create().extract(List.of(Input.of(parts.get(0))), target);

    assertEquals(Verdict.VERIFIED, last.report().verdict());
    assertEquals(Map.of("d/big", data), Samples.files(target));
  }
}
