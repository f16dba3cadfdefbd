package org.safeshar.cli.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.VerdictSamples;

class EachTest extends CommandTest {
  @Test
  void oneBadJobStopsNoOtherAndTheWorstCodeWins() throws IOException {
    box.run("extract --each -d out damaged.shar missing blocked.shar prose.txt verified.shar")
        .is(
            9,
            """
            damaged     2 files written to out/damaged.shar
            blocked     1 file written to out/blocked.shar
            no-archive  nothing written to out/prose.txt
            verified    2 files written to out/verified.shar
            5 jobs: 1 verified, 1 no-archive, 1 damaged, 1 blocked, 1 failed
            """,
            "damaged.shar:7: error: "
                + VerdictSamples.SIZE_DIFFERS
                + "\nsafeshar: cannot read missing: no such file or directory"
                + "\nblocked.shar:5: error: "
                + VerdictSamples.MAKE_REFUSED
                + "\nprose.txt: error: "
                + VerdictSamples.NOTHING_FOUND
                + "\n");
    assertEquals(
        List.of(
            "blocked.shar/note",
            "damaged.shar/hello",
            "damaged.shar/src/main.c",
            "verified.shar/hello",
            "verified.shar/src/main.c"),
        box.files("out"));
  }

  @Test
  void outputKeepsTheOrderOfTheOperands() throws IOException {
    List<String> words = new ArrayList<>(List.of("list", "--each", "-1"));
    StringBuilder expected = new StringBuilder();
    for (int i = 0; i < 60; i++) {
      box.file("in" + i, VerdictSamples.holding("f" + i) + ":\n".repeat(i % 7 == 0 ? 3000 : 0));
      words.add("in" + i);
      expected.append("unchecked: in" + i + "\n  f" + i + "\n");
    }
    box.run(words).is(0, expected + "60 jobs: 60 unchecked\n", "");
  }

  @Test
  void foldersAreUniqueAndSafe() throws IOException {
    for (String name :
        List.of("a/x", "b/X", "x-2", ".Git", ".safeshar", "c/one", "d/sub/one", "e\033\\")) {
      box.file("in/" + name, VerdictSamples.UNCHECKED);
    }
    box.stdin(VerdictSamples.UNCHECKED)
        .run(
            "extract -q --each -d out in/a/x in/b/X in/x-2 in/.Git in/.safeshar in/c/. in/d/sub/.. in/e\033\\ -")
        .is(0, "", "");
    assertEquals(
        Stream.of("X-3", "_.Git", "_.safeshar", "c", "d", "e__", "stdin", "x-2", "x")
            .map(name -> name + "/note")
            .toList(),
        box.files("out"));
  }

  @Test
  void namesThatAFileSystemCouldMergeAreKeptApart() {
    assertEquals(
        List.of("\u00e9", "e\u0301-2", "\u00c9-3"),
        FolderNames.unique(List.of("\u00e9", "e\u0301", "\u00c9")));
    assertEquals("_.git. ", FolderNames.safe(".git. "));
    assertEquals("_..", FolderNames.safe(".."));
    assertEquals(".g_it", FolderNames.safe(".g\u200cit"));
    assertEquals("\u00e9".repeat(120), FolderNames.safe("\u00e9".repeat(127)));
  }

  @Test
  void everySpellingOfAReservedNameIsChanged() {
    for (String name :
        List.of("GIT~1", "ssh~2", "SAFESH~1", ".git:stream", "\uff0egit", ".hg", ".safeshar-x")) {
      assertEquals("_" + name, FolderNames.safe(name));
    }
    for (String name : List.of("git", "git~", ".gitignore", "x.git")) {
      assertEquals(name, FolderNames.safe(name));
    }
  }

  @Test
  void anOperandInTheWayOfItsFolderIsLeftAlone() throws IOException {
    assertEquals(0, box.run("extract --each unchecked.shar").exitCode());
    assertEquals(VerdictSamples.UNCHECKED, box.read("unchecked.shar"));
    assertEquals(List.of("note"), box.files("unchecked.shar.d"));
  }

  @Test
  void aLinkWithAJobsNameIsNotFollowed() throws IOException {
    box.file("outside/canary", "").file("out/other", "");
    Files.createSymbolicLink(box.path("out/unchecked.shar"), box.path("outside"));
    box.run("extract --each -d out unchecked.shar")
        .is(
            4,
            "1 job: 1 failed\n",
            "safeshar: cannot use 'out/unchecked.shar' as the target folder: it is a symbolic link\n");
    assertEquals(List.of("canary"), box.files("outside"));
  }
}
