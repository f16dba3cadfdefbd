package org.safeshar.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.safeshar.testing.Archives.codes;
import static org.safeshar.testing.Archives.paths;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Latin1;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.testing.Archives;
import org.safeshar.testing.Disk;
import org.safeshar.testing.RealTools;

/** The commit through {@code SecureDirectoryStream}. A subclass repeats it for the fallback. */
class CommitTest {
  @TempDir Path scratch;
  Path target;
  Path outside;

  Folder open(Path folder) throws IOException {
    return Folder.at(folder);
  }

  @BeforeEach
  void makeFolders() throws IOException {
    target = Files.createDirectory(scratch.resolve("target"));
    outside = Files.createDirectory(scratch.resolve("outside"));
    Files.writeString(outside.resolve("canary"), "canary");
  }

  private CommitResult commit(String commands, Commit commit) throws IOException {
    Map<String, String> untouched = Disk.fingerprint(outside);
    try (Folder folder = open(target)) {
      CommitResult outcome =
          commit.run(PlannedEntry.tree(Archives.read(commands).entries(), false), folder);
      assertEquals(untouched, Disk.fingerprint(outside));
      return outcome;
    }
  }

  private CommitResult commit(String commands, boolean overwrite) throws IOException {
    return commit(commands, new Commit(overwrite, false, Map.of(), false));
  }

  private void put(String path, String text) throws IOException {
    Files.createDirectories(target.resolve(path).getParent());
    Files.writeString(target.resolve(path), text);
  }

  private void link(String path, String text) throws IOException {
    Files.createDirectories(target.resolve(path).getParent());
    Files.createSymbolicLink(target.resolve(path), Path.of(text));
  }

  @Test
  void writesFilesFoldersAndLinksAndLeavesNoStaging() throws IOException {
    CommitResult outcome =
        commit("mkdir -p a/b a/empty; echo f > a/b/f; ln -s b/f a/l; : > z", false);
    assertEquals(
        "{a=/, a/b=/, a/b/f=f\n, a/empty=/, a/l=-> b/f, good=good\n, z=}",
        Disk.contents(target).toString());
    assertEquals(
        List.of("a", "a/b", "a/b/f", "a/empty", "a/l", "good", "z"), paths(outcome.written()));
    assertEquals(List.of(), outcome.findings());
  }

  @Test
  void restoresModesAndTimes() throws IOException {
    commit(
        "mkdir -p d/e; echo f > d/e/f; chmod 500 d d/e good; chmod 400 d/e/f;"
            + "touch -t 199102030405.06 d d/e d/e/f good",
        false);
    FileTime time = FileTime.from(Instant.parse("1991-02-03T04:05:06Z"));
    for (String path : List.of("d", "d/e", "d/e/f", "good")) {
      assertEquals(time, Files.getLastModifiedTime(target.resolve(path)), path);
      assertEquals(path.endsWith("f") ? "r--------" : "r-x------", Disk.mode(target.resolve(path)));
    }
  }

  @Test
  void mergesIntoExistingFoldersAndLeavesTheirModes() throws IOException {
    put("d/e/mine", "mine");
    Disk.setMode(target.resolve("d"), "rwx------");
    CommitResult outcome = commit("mkdir -p d/e; echo new > d/e/new", false);
    assertEquals(List.of("d/e/new", "good"), paths(outcome.written()));
    assertEquals("mine", Disk.contents(target).get("d/e/mine"));
    assertEquals("rwx------", Disk.mode(target.resolve("d")));
  }

  @Test
  void aSecondRunTouchesNothing() throws IOException {
    String commands =
        "mkdir d; : > d/" + Latin1.encode("é") + "; ln -s d/" + Latin1.encode("é") + " l";
    commit(commands, false);
    Map<String, String> before = Disk.fingerprint(target);
    CommitResult outcome = commit(commands, false);
    assertEquals(List.of(), outcome.findings());
    assertEquals(List.of(), outcome.written());
    assertEquals(before, Disk.fingerprint(target));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "gooD\n", "good\nand more"})
  void keepsADifferentFileUnlessOverwriting(String mine) throws IOException {
    put("good", mine);
    CommitResult outcome = commit("echo x > other", false);
    assertEquals(Map.of("good", mine, "other", "x\n"), Disk.contents(target));
    assertEquals(
        "kept 'good': it differs from the archive's; replace it with --overwrite",
        outcome.findings().get(0).message());
    assertEquals(List.of(), commit("", true).findings());
    assertEquals("good\n", Disk.contents(target).get("good"));
  }

  @Test
  void comparesLargeFilesToTheirLastByte() throws IOException {
    String commands = "cat good good good good > f; mv f good\n".repeat(9);
    commit(commands, false);
    assertEquals(List.of(), commit(commands, false).findings());
    String text = Files.readString(target.resolve("good"));
    put("good", text.substring(0, text.length() - 1) + "!");
    assertEquals(List.of(FindingCode.FILE_EXISTS), codes(commit(commands, false).findings()));
  }

  @Test
  void neverWritesThroughALinkOfEitherKind() throws IOException {
    link("soft", "../outside/canary");
    link("dangling", "../outside/new");
    Files.createLink(target.resolve("hard"), outside.resolve("canary"));
    String commands = "echo x | tee soft dangling hard";
    assertEquals(3, commit(commands, false).findings().size());
    assertEquals(List.of(), commit(commands, true).findings());
    assertEquals(
        Map.of("good", "good\n", "soft", "x\n", "dangling", "x\n", "hard", "x\n"),
        Disk.contents(target));
  }

  @Test
  void neverOpensAFifo() throws Exception {
    RealTools.require("mkfifo");
    assertEquals(
        0, new ProcessBuilder("mkfifo", "f", "d").directory(target.toFile()).start().waitFor());
    assertEquals(2, commit(": > f; mkdir d", false).findings().size());
    assertEquals(1, commit(": > f; mkdir d", true).findings().size());
    assertEquals(Map.of("good", "good\n", "f", "", "d", "|"), Disk.contents(target));
  }

  @Test
  void neverReplacesAFolderAndNeverEntersALink() throws IOException {
    Files.createDirectory(target.resolve("good"));
    link("d", "../outside");
    put("e", "mine");
    Map<String, String> before = Disk.contents(target);
    CommitResult outcome = commit("mkdir d e; echo x > d/canary", true);
    assertEquals(Collections.nCopies(3, FindingCode.FILE_EXISTS), codes(outcome.findings()));
    assertEquals(before, Disk.contents(target));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void refusesALinkThatExistingLinksLeadAstray(boolean overwrite) throws IOException {
    link("out", "../outside");
    link("d/absolute", outside.toString());
    link("d/up", "..");
    link("repository", ".git");
    link("fine", "d");
    String commands =
        "ln -s out/canary a; ln -s d/absolute b; ln -s d/up/out c; ln -s repository/config e;"
            + "mkdir n; ln -s ../a n/f; ln -s d g; ln -s g/absolute h; ln -s fine/up/good i";
    CommitResult outcome = commit(commands, overwrite);
    assertEquals(List.of("g", "good", "i", "n"), paths(outcome.written()));
    assertEquals(6, outcome.findings().size());
  }

  @Test
  void twoArchivesCannotBuildAnEscapeBetweenThem() throws IOException {
    commit("ln -s later/.. l", false);
    commit("ln -s . later", false);
    assertEquals(target.toRealPath(), target.resolve("l").toRealPath());
  }

  @Test
  void refusesANameThatTheFileSystemCannotStore() throws IOException {
    String grows = "é".repeat(255);
    CommitResult outcome = commit("mkdir d; : > d/f; : > d/" + grows + "; mkdir " + grows, false);
    assertEquals(Collections.nCopies(2, FindingCode.WRITE_FAILED), codes(outcome.findings()));
    assertEquals(Set.of("d", "d/f", "good"), Disk.contents(target).keySet());
  }

  @Test
  void aDryRunTellsTheSameAndChangesNothing() throws IOException {
    put("d/differs", "mine");
    put("good", "good\n");
    String commands = "mkdir -p d n/m; echo x | tee d/differs d/new n/m/f";
    Map<String, String> before = Disk.fingerprint(target);
    CommitResult dry = commit(commands, new Commit(false, false, Map.of(), true));
    assertEquals(before, Disk.fingerprint(target));
    CommitResult real = commit(commands, false);
    assertEquals(paths(real.written()), paths(dry.written()));
    assertEquals(real.findings(), dry.findings());
  }

  @Test
  void replacesAndRemovesOwnedFilesOnlyWhileTheyAreUnchanged() throws Exception {
    byte[] hash =
        MessageDigest.getInstance("SHA-256").digest("canary".getBytes(StandardCharsets.UTF_8));
    Map<String, String> owned = new HashMap<>();
    for (String path : List.of("good", "pieces/1", "edited", "dropped", "nowFolder", ".git/f")) {
      put(path, path.equals("edited") || path.equals("dropped") ? "mine" : "canary");
      owned.put(path, HexFormat.of().formatHex(hash));
    }
    owned.put("pieces", "folder");
    owned.put("out", "folder");
    link("out", "../outside");
    for (String forged :
        List.of("../outside/canary", "out/canary", outside + "/canary", "", "a\0")) {
      owned.put(forged, HexFormat.of().formatHex(hash));
    }
    CommitResult outcome =
        commit(": > edited; mkdir nowFolder", new Commit(false, false, owned, false));
    assertEquals(
        "{.git=/, .git/f=canary, dropped=mine, edited=mine, good=good\n, nowFolder=/, out=-> ../outside}",
        Disk.contents(target).toString());
    assertEquals(List.of(FindingCode.FILE_EXISTS), codes(outcome.findings()));
  }

  @Test
  void anOwnedFolderIsFilledAndFinishedLikeANewOne() throws IOException {
    commit("mkdir ours users gone used; chmod 555 ours", false);
    put("used/mine", "mine");
    String usersMode = Disk.mode(target.resolve("users"));
    Map<String, String> owned = Map.of("ours", "folder", "gone", "folder", "used", "folder");
    String commands =
        "mkdir ours users; : > ours/f; chmod 500 ours users; touch -t 199102030405 ours";
    CommitResult outcome = commit(commands, new Commit(false, false, owned, false));
    assertEquals(List.of("ours", "ours/f"), paths(outcome.written()));
    assertEquals(
        Set.of("good", "ours", "ours/f", "users", "used", "used/mine"),
        Disk.contents(target).keySet());
    assertEquals("r-x------", Disk.mode(target.resolve("ours")));
    assertEquals(usersMode, Disk.mode(target.resolve("users")));
    assertEquals(
        "1991-02-03T04:05:00Z", Files.getLastModifiedTime(target.resolve("ours")).toString());
  }

  @Test
  void sweepsStaleStagingWithoutFollowingLinksOrTouchingLiveStaging() throws IOException {
    put(".safeshar-stage-dead/lock", "");
    put(".safeshar-stage-dead/d/half", "ha");
    link(".safeshar-stage-dead/out", "../../outside");
    Disk.setMode(target.resolve(".safeshar-stage-dead/d"), "r-x------");
    Files.createDirectory(target.resolve(".safeshar-stage-empty"));
    link(".safeshar-stage-link", "../outside");
    try (Folder folder = open(target);
        Staging live = Staging.in(folder)) {
      commit("", false);
      assertEquals(Set.of("lock"), live.folder().list());
      assertEquals("rwx------", Disk.mode(live.folder().path));
    }
    assertEquals(Set.of(".safeshar-stage-link", "good"), Disk.contents(target).keySet());
  }

  @Test
  void concurrentRunsIntoOneTargetAllSucceed() throws IOException {
    String shared =
        "mkdir -p d/e; for i in 1 2 3 4 5 6 7 8; do echo $i > d/e/$i; echo $i > f$i; done;";
    List<Finding> findings =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(run -> commitUnchecked(shared + ": > d/own" + run))
            .flatMap(outcome -> outcome.findings().stream())
            .toList();
    assertEquals(List.of(), findings);
    assertEquals(3 + 3 * 8, Disk.contents(target).size());
  }

  private CommitResult commitUnchecked(String commands) {
    try {
      return commit(commands, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void stopsFollowingLongLinksThatAreAlreadyThere() throws IOException {
    for (int i = 0; i < 30; i++) {
      link("c" + i, "c" + (i + 1) + "/x".repeat(2000));
    }
    link("near", "good");
    String many = "for i in 0 1 2 3 4 5 6 7 8 9; do ln -s c0 l$i; done; ln -s near z";
    CommitResult outcome = commit(many, false);
    assertEquals(2, outcome.findings().size());
    assertEquals(
        "refused the link 'l8' to 'c0': its way is too long to follow (by way of a link already there)",
        outcome.findings().get(0).message());
    assertEquals("-> near", Disk.contents(target).get("z"));
  }
}
