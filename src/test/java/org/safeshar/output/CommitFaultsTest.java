package org.safeshar.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.safeshar.output.ExtractingJvm.finish;
import static org.safeshar.output.ExtractingJvm.start;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.Extraction;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.bytes.Latin1;
import org.safeshar.model.Report;
import org.safeshar.testing.Archives;
import org.safeshar.testing.Disk;
import org.safeshar.testing.RealTools;
import org.safeshar.workspace.Names;

/** The commit in surroundings that work against it. */
class CommitFaultsTest {
  private static final String SHOW = "-Dshow=true";
  private static final String QUIET = "-Dshow=false";

  @TempDir Path scratch;
  private Path target;

  @BeforeEach
  void makeTarget() throws IOException {
    target = Files.createDirectory(scratch.resolve("target"));
  }

  private Path archive(String commands) throws IOException {
    return Files.write(scratch.resolve("archive"), Archives.running(commands));
  }

  /** Without its capabilities, root is held to file modes like any owner. */
  private List<String> unprivileged() throws IOException {
    if (!Files.getAttribute(scratch, "unix:uid").equals(0)) {
      return List.of();
    }
    RealTools.require("setpriv");
    return List.of("setpriv", "--bounding-set=-all", "--inh-caps=-all");
  }

  /** Returns a command that runs another with a file system of 256 KiB on this folder. */
  private static List<String> withSmallDisk(Path folder) throws Exception {
    RealTools.require("bwrap");
    List<String> wrapper =
        List.of("bwrap", "--dev-bind", "/", "/", "--size", "262144", "--tmpfs", folder.toString());
    List<String> probe = Stream.concat(wrapper.stream(), Stream.of("true")).toList();
    assumeTrue(new ProcessBuilder(probe).start().waitFor() == 0, "mounts are not allowed here");
    return wrapper;
  }

  @Test
  void aFullDiskLosesNoOriginalAndLeavesNoHalfFile() throws Exception {
    Path full = Files.createDirectory(target.resolve("full"));
    String big = "cp good big\n" + "cat big big big big > f; mv f big\n".repeat(9);
    Path archive =
        archive("mkdir -p full/d; " + big + "cp big full/d; mv big full; cp good full/d/small");
    List<String> wrapper = new ArrayList<>(withSmallDisk(full));
    wrapper.addAll(List.of("sh", "-c", "printf mine > \"$0\"/big; exec \"$@\"", full.toString()));
    assertEquals(
        List.of(
            "exit 3",
            "cannot write 'full/big': No space left on device",
            "cannot write 'full/d/big': No space left on device",
            "{full=/, full/big=mine, full/d=/, full/d/small=good",
            ", good=good",
            "}"),
        finish(start(wrapper, SHOW, archive, true, target)));
  }

  @Test
  void anUnprivilegedUserCanWriteAndReplaceReadOnlyEntries() throws Exception {
    Path archive = archive("mkdir -p d/e; echo f > d/e/f; chmod 444 d/e/f good; chmod 555 d/e d");
    Path replaced = Files.createDirectory(scratch.resolve("replaced"));
    Disk.setMode(Files.writeString(replaced.resolve("good"), "old"), "r--r--r--");
    Path stale = Files.createDirectories(target.resolve(".safeshar-stage-dead/d"));
    Files.createFile(stale.resolveSibling("lock"));
    Files.createFile(stale.resolve("half"));
    Disk.setMode(stale, "r-xr-xr-x");
    assertEquals(
        List.of("exit 0", "exit 0"),
        finish(start(unprivileged(), QUIET, archive, true, target, replaced)));
    assertEquals(Set.of("d", "d/e", "d/e/f", "good"), Disk.contents(target).keySet());
    assertEquals(Disk.contents(target), Disk.contents(replaced));
    assertTrue(Disk.mode(target.resolve("d/e")).startsWith("r-x"));
  }

  @Test
  void aReadOnlyFolderCostsOnlyItsOwnEntries() throws Exception {
    Files.createDirectory(target.resolve("open"));
    Disk.setMode(Files.createDirectory(target.resolve("shut")), "r-xr-xr-x");
    Disk.setMode(target, "r-xr-xr-x");
    Path archive = archive("mkdir open shut; : > open/f; : > shut/f");
    assertEquals(
        List.of(
            "exit 3",
            "cannot write 'good': Permission denied",
            "cannot write 'shut/f': Permission denied",
            "{open=/, open/f=, shut=/}"),
        finish(start(unprivileged(), SHOW, archive, false, target)));
  }

  @Test
  void theUmaskAppliesAndTheLocaleDoesNot() throws Exception {
    RealTools.require("sh");
    String commands = "mkdir 日本; : > 日本/é; : > ü; ln -s 日本/é l; chmod 777 good; chmod 577 日本";
    Path archive = archive(Latin1.encode(commands));
    List<String> wrapper = List.of("sh", "-c", "umask 027; exec \"$@\"", "sh");
    assertEquals(
        List.of("exit 0", "exit 0"), finish(start(wrapper, QUIET, archive, false, target, target)));
    assertEquals(Set.of("good", "l", "ü", "日本", "日本/é"), Disk.contents(target).keySet());
    assertEquals("rwxr-x---", Disk.mode(target.resolve("good")));
    assertEquals("r-xr-x---", Disk.mode(target.resolve("l").toRealPath().getParent()));
  }

  @Test
  void aFileMuchLargerThanTheHeapIsWrittenAndCompared() throws Exception {
    Path archive = archive("cat good good good good > f; mv f good\n".repeat(12));
    assertEquals(
        List.of("exit 0", "exit 0"),
        finish(start(List.of(), "-Xmx24m", archive, false, target, target)));
    assertEquals(5L << 24, Files.size(target.resolve("good")));
  }

  @Test
  void anotherProcessLeavesLiveStagingAlone() throws Exception {
    Path archive = archive("");
    try (Folder folder = Folder.at(target);
        Staging live = Staging.in(folder)) {
      live.folder().create("half", 0600).close();
      // A run in this JVM comes first, since probing the lock from here would release it.
      SafeShar.create().extract(List.of(Input.of(archive)), target);
      assertEquals(List.of("exit 0"), finish(start(List.of(), QUIET, archive, false, target)));
      assertEquals(Set.of("lock", "half"), live.folder().list());
    }
  }

  @Test
  void aFolderSwappedForALinkIsNeverFollowed() throws Exception {
    try (Folder folder = Folder.at(target)) {
      assumeTrue(folder instanceof SecureFolder, "the fallback has this race");
    }
    Path outside = Files.createDirectory(scratch.resolve("outside"));
    Files.writeString(outside.resolve("f1"), "canary");
    Map<String, String> untouched = Disk.fingerprint(outside);
    Files.createDirectory(target.resolve("d"));
    Files.createSymbolicLink(target.resolve("link"), outside);
    Report report =
        Archives.read(
            "mkdir d; cd d; for i in 1 2 3 4 5; do : > f$i; mkdir e$i; ln -s f$i l$i; done");
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Void> swapper = CompletableFuture.runAsync(() -> swapUntil(done));
    SafeShar safeShar = SafeShar.builder().overwrite(true).build();
    int wroteInside = 0;
    int metTheLink = 0;
    try {
      while (!swapper.isDone() && (wroteInside < 20 || metTheLink < 20)) {
        Extraction extraction = safeShar.write(report, target);
        wroteInside += Archives.paths(extraction.written()).contains("d/f1") ? 1 : 0;
        metTheLink += extraction.exitCode() == 0 ? 0 : 1;
      }
    } finally {
      done.set(true);
      swapper.join();
    }
    assertEquals(untouched, Disk.fingerprint(outside));
  }

  private void swapUntil(AtomicBoolean done) {
    Path name = target.resolve("d");
    for (int round = 0; !done.get(); round++) {
      try {
        Path parked = Files.move(name, target.resolve("parked" + round));
        Files.move(target.resolve("link"), name);
        LockSupport.parkNanos(200_000);
        Files.move(name, target.resolve("link"));
        Files.move(parked, name);
        LockSupport.parkNanos(200_000);
      } catch (NoSuchFileException e) {
        throw new UncheckedIOException(e);
      } catch (IOException e) {
        // The commit made the folder while its name was free, so swap that one next.
      }
    }
  }

  /** Set the system property {@code kills} for a longer run. */
  @Test
  void aKillLeavesEachNameWholeAndTheNextRunCleansUp() throws Exception {
    String payload = "cp good p\n" + "cat p p p p > f; mv f p\n".repeat(6);
    Path archive =
        archive(
            payload
                + "for i in 0 1 2 3 4 5 6 7 8 9; do mkdir -p n$i/d old; for j in 0 1 2 3 4; do"
                + " cp p n$i/d/$j; cp p old/$i$j; cp p f$i$j; done; done");
    SafeShar safeShar = SafeShar.builder().overwrite(true).build();
    Report report = safeShar.read(archive);
    safeShar.write(report, target);
    Map<String, String> whole = Disk.contents(target);
    Random random = new Random(1);
    int kills = Integer.getInteger("kills", 2);
    for (int midway = 0, round = 0; midway < kills; round++) {
      assertTrue(round < 50 * kills, "the commit always ended before the kill");
      Path folder = Files.createDirectories(scratch.resolve("round" + round + "/old")).getParent();
      List<String> originals = whole.keySet().stream().filter(n -> n.startsWith("old/")).toList();
      for (String name : originals) {
        Files.writeString(folder.resolve(name), "original");
      }
      kill(start(List.of(), QUIET, archive, true, folder), folder, random.nextInt(60_000_000));
      Map<String, String> left = Disk.contents(folder);
      midway += left.keySet().removeIf(name -> name.startsWith(Names.STAGING_PREFIX)) ? 1 : 0;
      assertTrue(left.keySet().containsAll(originals));
      left.forEach(
          (name, text) ->
              assertTrue(text.equals(whole.get(name)) || text.equals("original"), name));
      assertEquals(0, safeShar.write(report, folder).exitCode());
      assertTrue(whole.equals(Disk.contents(folder)));
    }
  }

  /** Sends SIGKILL a while after the commit first shows in the folder. */
  private static void kill(Process process, Path folder, long nanos) throws Exception {
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      assertEquals(ExtractingJvm.WRITING, output.readLine());
      while (process.isAlive() && folder.toFile().list().length == 1) {
        LockSupport.parkNanos(100_000);
      }
      LockSupport.parkNanos(nanos);
    } finally {
      process.destroyForcibly().waitFor();
    }
  }
}
