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
    assertTrue(
        result
            .out()
            .endsWith(
                "4 sets: 1 verified, 1 unchecked, 1 incomplete, 1 over-limit\nincomplete:\n  berry: part 2 of 2 is missing\n"),
        result.out());
    assertEquals(
        List.of("apple/apple1", "apple/apple2", "berry/berry1", "hello/hello", "hello/src/main.c"),
        extracted());
  }

  @Test
  void aRegisterOfVersion1StillLeadsAPartToItsSet() throws IOException {
    Path sample = Path.of("testdata/folders-v1");
    try (Stream<Path> paths = Files.walk(sample)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        Path copy = box.path("out/" + sample.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    box.file("late", Files.readString(Path.of("testdata/create-v1/split.02")));

    Sandbox.Result result = box.run("extract --by-set -d out late");

    assertEquals(0, result.exitCode(), result.err());
    assertTrue(result.out().contains("written to out/kit-1.0\n"), result.out());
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
