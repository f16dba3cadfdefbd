package org.safeshar.cli.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.VerdictSamples;

class ExtractCommandTest extends CommandTest {
  @Test
  void writesIntoAFolderThatItMakes() throws IOException {
    box.run("extract -d a/b verified.shar").is(0, "verified: 2 files written to a/b\n", "");
    assertEquals("int main;\n", box.read("a/b/src/main.c"));
  }

  @Test
  void readsStandardInputByDefault() throws IOException {
    box.stdin(VerdictSamples.DAMAGED)
        .run("extract")
        .is(
            7,
            "damaged: 2 files written to .\n",
            "stdin:7: error: " + VerdictSamples.SIZE_DIFFERS + "\n");
    assertEquals("hello!\n", box.read("hello"));
  }

  @Test
  void saysMoreOrLessOnRequest() {
    box.run("extract -v -d out verified.shar")
        .is(0, "hello\nsrc/\nsrc/main.c\nverified: 2 files written to out\n", "");
    box.run("extract -q -d out warned.shar").is(0, "", "");
    box.run("extract -q -d out blocked.shar")
        .is(9, "", "blocked.shar:5: error: " + VerdictSamples.MAKE_REFUSED + "\n");
  }

  @Test
  void aSecondRunFindsItsFilesInPlace() throws IOException {
    box.run("extract -d out verified.shar");
    box.run("extract -d out verified.shar").is(0, "verified: 2 files already in out\n", "");
    Files.delete(box.path("out/hello"));
    box.run("extract -d out verified.shar")
        .is(0, "verified: 1 file written to out, 1 already there\n", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c", "-f", "--overwrite"})
  void keepsADifferentFileUnlessToldOtherwise(String flag) throws IOException {
    box.file("out/hello", "mine\n");
    box.run("extract -d out verified.shar")
        .is(
            3,
            "failed: 1 of 2 files written to out\n",
            "out: error: " + VerdictSamples.kept("hello") + "\n");
    assertEquals("mine\n", box.read("out/hello"));
    box.run("extract -d out verified.shar " + flag).is(0, "verified: 2 files written to out\n", "");
    assertEquals("hello\n", box.read("out/hello"));
  }

  @Test
  void aDryRunChangesNothing() {
    box.run("extract -n -d out verified.shar")
        .is(0, "hello\nsrc/\nsrc/main.c\nverified: 2 files would be written to out\n", "");
    assertFalse(Files.exists(box.path("out")));
  }

  @Test
  void stripsComponents() throws IOException {
    assertEquals(0, box.run("extract -p1 -d out verified.shar").exitCode());
    assertEquals(List.of("main.c"), box.files("out"));
  }

  @Test
  void strictWritesNothingAfterAWarning() {
    box.run("extract --strict -d out warned.shar")
        .is(
            9,
            "failed: nothing written to out; --strict refuses the warning program-named\n",
            "warned.shar:5: warning: "
                + VerdictSamples.MAKE_NAMED
                + "\nwarned.shar: error: a warning counts as an error (--strict)\n");
    assertFalse(Files.exists(box.path("out/note")));
  }

  @Test
  void requireChecksNamesTheFilesWithout() {
    box.run("extract --require-checks -d out verified.shar unchecked.shar")
        .is(
            10,
            "unchecked: 3 files written to out\n",
            "verified.shar and 1 more: error: no check covers note (--require-checks)\n");
  }

  @Test
  void sensitivePathsNeedTheirFlag() throws IOException {
    box.file("git.shar", VerdictSamples.holding(".git/config"));
    assertEquals(9, box.run("extract -d out git.shar").exitCode());
    assertFalse(Files.exists(box.path("out/.git")));
    assertEquals(0, box.run("extract --allow-sensitive -d out git.shar").exitCode());
    assertEquals(List.of(".git/config"), box.files("out"));
  }

  @Test
  void tellsABadFolderFromABadInput() {
    box.run("extract -d part1 verified.shar")
        .is(4, "", "safeshar: cannot use 'part1' as the target folder: Not a directory\n");
    box.run("extract -d out verified.shar missing")
        .is(66, "", "safeshar: cannot read missing: no such file or directory\n");
    box.run("extract -d out prose.txt")
        .is(
            6,
            "no-archive: nothing written to out\n",
            "prose.txt: error: " + VerdictSamples.NOTHING_FOUND + "\n");
  }

  @Test
  void writesTheSameTarToAFileAndToStandardOutput() throws IOException {
    box.run("extract --to-tar a.tar verified.shar")
        .is(0, "verified: 2 files written to a.tar\n", "");
    byte[] tar = box.run("extract --to-tar - verified.shar").bytes().toByteArray();
    assertArrayEquals(Files.readAllBytes(box.path("a.tar")), tar);
    try (TarArchiveInputStream in = new TarArchiveInputStream(new ByteArrayInputStream(tar))) {
      assertEquals("hello", in.getNextEntry().getName());
      assertEquals("hello\n", new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  @Test
  void anOlderTarSurvivesARunThatWritesNothing() throws IOException {
    box.file("out/a.tar", "older");
    assertEquals(7, box.run("extract --strict --to-tar out/a.tar damaged.shar").exitCode());
    assertEquals(6, box.run("extract --to-tar out/a.tar prose.txt").exitCode());
    assertEquals("older", box.read("out/a.tar"));
    assertEquals(List.of("a.tar"), box.files("out"));
  }

  @Test
  void aTarGoesNeitherToATerminalNorToAMissingFolder() {
    box.run("extract --to-tar no/a.tar verified.shar")
        .is(3, "", "safeshar: cannot write no/a.tar: no such file or directory\n");
    box.terminals("1")
        .run("extract --to-tar - verified.shar")
        .is(
            1,
            "",
            "safeshar: a tar stream is not written to a terminal; name a file, or use a pipe\nTry 'safeshar extract --help'.\n");
  }

  @Test
  void aLinkThatTheCommitRefusesIsNotBlamedOnStrict() throws IOException {
    box.file("link.shar", "#!/bin/sh\ncat > a <<E\na\nE\nln -s up/x l\n");
    Files.createSymbolicLink(Files.createDirectory(box.path("out")).resolve("up"), Path.of(".."));
    String refusal = "refused the link 'l' to 'up/x': it leads outside the target folder";
    box.run("extract -q -d out link.shar")
        .is(9, "", "out: error: " + refusal + " (by way of a link already there)\n");
  }
}
