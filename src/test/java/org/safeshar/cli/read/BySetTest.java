package org.safeshar.cli.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.Sandbox;
import org.safeshar.cli.VerdictSamples;

class BySetTest extends CommandTest {
  private static final String ENVELOPE = "From a@example.org Sat May  2 17:53:48 1992\n";

  private static String posting(String title, int number) {
    return "From: a@example.org\n"
        + VerdictSamples.part(number)
            .replaceFirst("demo(.*)\n", title + "$1\n\n")
            .replace("file", title.replaceAll("\\W", ""));
  }

  private List<String> extracted() throws IOException {
    return box.files("out").stream()
        .filter(path -> !path.contains(".safeshar") && !path.endsWith("isdone"))
        .toList();
  }

  @Test
  void findsSetsAcrossFoldersAndMailboxes() throws IOException {
    box.file("in/deep/er/m1", posting("apple", 2))
        .file("in/box", ENVELOPE + posting("berry", 1) + "\n" + ENVELOPE + posting("apple", 1))
        .file("in/loop.shar", VerdictSamples.ENDLESS)
        .file("in/hello.shar", VerdictSamples.VERIFIED)
        .file("in/note", VerdictSamples.PROSE);
    Sandbox.Result result = box.run("extract --by-set --max-steps 1M -d out in");

    assertEquals(5, result.exitCode());
    String summary =
        """
        4 sets: 1 verified, 1 unchecked, 1 incomplete, 1 over-limit
        1 input held no archive; -v names each
        incomplete:
          berry: part 2 of 2 is missing
        over-limit:
          loop: passed the limit of\s""";
    assertTrue(result.out().contains(summary), result.out());
    assertTrue(result.out().contains("out/apple (from in/box and 1 more)\n"), result.out());
    assertEquals(
        List.of("apple/apple1", "apple/apple2", "berry/berry1", "hello/hello", "hello/src/main.c"),
        extracted());
  }

  @Test
  void accountsForEveryInputAndEveryMessage() throws IOException {
    String prose = ENVELOPE + "Subject: lunch\n\nAt noon?\n\n";
    box.file("in/box", prose + ENVELOPE + "Subject: a\n\n" + VerdictSamples.VERIFIED + "\n" + prose)
        .file("in/chat", prose + prose);
    for (int i = 0; i < 300; i++) {
      box.file("in/note" + i, VerdictSamples.PROSE);
    }
    Sandbox.Result plain = box.run("verify --by-set --strict in");
    assertEquals(0, plain.exitCode());
    assertEquals("", plain.err());
    assertTrue(plain.out().endsWith("303 inputs held no archive; -v names each\n"), plain.out());

    List<String> notes = box.run("verify --by-set -v in").err().lines().toList();
    assertEquals(303, notes.stream().filter(line -> line.endsWith("holds no archive")).count());
    assertTrue(
        notes.get(0).matches("in/box:[12]: note: this message holds no archive"), notes.get(0));
    assertTrue(notes.contains("in/chat: note: this input holds no archive"));

    List<String> json = box.run("list --by-set --json in").out().lines().toList();
    assertEquals(304, json.size());
    String head =
        "{\"version\":1,\"inputs\":[\"in/note299\"],\"exitCode\":0,\"verdict\":\"no-archive\"";
    assertEquals(1, json.stream().filter(line -> line.startsWith(head)).count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"extract -d out", "list", "verify", "explain"})
  void listsBadSetsAndNamesEachSource(String command) throws IOException {
    box.file("in/bad.shar", VerdictSamples.DAMAGED)
        .file("in/evil.shar", VerdictSamples.VERIFIED.replace("exit 0", "make install"));
    String out = box.run(command + " --by-set in").out();
    assertTrue(
        out.contains(" (from in/bad.shar)\n") && out.contains(" (from in/evil.shar)\n"), out);
    assertTrue(out.contains("\ndamaged:\n  bad: "), out);
    assertTrue(out.endsWith("\nblocked:\n  evil: " + VerdictSamples.MAKE_REFUSED + "\n"), out);
  }

  @ParameterizedTest
  @CsvSource({"folders-v1, create-v1, kit-1.0", "folders-v1-create-v2, create-v2, kit-2.0"})
  void aRegisterOfVersion1StillLeadsAPartToItsSet(String register, String parts, String folder)
      throws IOException {
    Path sample = Path.of("testdata", register);
    try (Stream<Path> paths = Files.walk(sample)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        Path copy = box.path("out/" + sample.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    box.file("late", Files.readString(Path.of("testdata", parts, "split.02")));

    Sandbox.Result result = box.run("extract --by-set -d out late");

    assertEquals(0, result.exitCode(), result.err());
    assertTrue(result.out().contains("written to out/" + folder + " "), result.out());
    assertEquals(200, box.read("out/" + folder + "/kit/table").lines().count());
  }

  @Test
  void aSecondRunAndALatePartFindTheSameFolder() throws IOException {
    box.file("a/x.shar", VerdictSamples.VERIFIED)
        .file("b/x.shar", VerdictSamples.UNCHECKED)
        .file("b/m", posting("apple", 2));
    assertEquals(8, box.run("extract --by-set -d out a b").exitCode());
    List<String> first = extracted();
    assertEquals(List.of("apple/apple2", "x-2/note", "x/hello", "x/src/main.c"), first);
    assertEquals(8, box.run("extract --by-set -d out b a").exitCode());
    assertEquals(first, extracted());

    assertEquals(0, box.stdin(posting("apple", 1)).run("extract --by-set -d out").exitCode());
    assertEquals("text 1\n", box.read("out/apple/apple1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"../../up", ".git", "-rf", "/etc/x", "con", ".safeshar", "a\033[2Jb"})
  void aSendersWordNamesOnlyAPlainFolder(String word) throws IOException {
    box.file(
        "m",
        "From: a@example.org\nSubject: "
            + word
            + "\nArchive-name: "
            + word
            + "\n\n"
            + VerdictSamples.UNCHECKED);
    assertEquals(0, box.run("extract --by-set -d out m").exitCode());
    assertEquals(1, extracted().size());
    assertTrue(extracted().get(0).matches("(?!con/)[A-Za-z0-9][\\w.+-]*/note"), extracted().get(0));
  }

  @Test
  void jsonSaysWhereEntriesAreFromAndWhichPartsAreMissing() throws IOException {
    String line = box.file("m", posting("apple", 2)).run("verify --by-set --json m").out();
    assertTrue(
        line.contains("\"sets\":[{\"name\":\"apple\",\"present\":[2],\"missing\":[1],\"total\":2,"),
        line);
    assertTrue(
        line.contains(
            "\"path\":\"apple2\",\"type\":\"file\",\"size\":7,\"mode\":\"0644\",\"coverage\":\"none\",\"input\":\"m\",\"line\":7}"),
        line);
  }
}
