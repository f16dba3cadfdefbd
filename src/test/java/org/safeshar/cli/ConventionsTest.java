package org.safeshar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.safeshar.testing.ChildJvm;
import org.safeshar.testing.RealTools;
import org.safeshar.workspace.Names;

/** What users of other Unix tools expect: tar's letters, TMPDIR, and a clean end on SIGTERM. */
@Timeout(120)
class ConventionsTest extends CommandTest {
  private static final String EIGHT_MEBIBYTES =
      "#!/bin/sh\ncat > p <<'END'\n1234567\nEND\n" + "cat p p p p > f; mv f p\n".repeat(10);

  @Test
  void takesTheLettersOfTar() throws IOException {
    assertEquals(0, box.run("x -C out verified.shar").exitCode());
    assertEquals("hello\n", box.read("out/hello"));
    assertEquals(box.run("list verified.shar").out(), box.run("t verified.shar").out());
  }

  private ProcessBuilder command(List<String> wrapper, String words) {
    List<String> arguments = new ArrayList<>(List.of("-Xmx64m", Main.class.getName()));
    arguments.addAll(List.of(words.split(" ")));
    return ChildJvm.of(wrapper, List.of(), arguments).directory(box.path("").toFile());
  }

  private static String outputOf(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  private String listWithTemporaryFolder(List<String> wrapper, Path folder, int exitCode)
      throws Exception {
    box.file("large", EIGHT_MEBIBYTES + "tr 1 2 < p > q\n");
    ProcessBuilder list = command(wrapper, "list large");
    list.environment().put("TMPDIR", folder.toString());
    Process process = list.start();
    String said = outputOf(process);
    assertEquals(exitCode, process.waitFor(), said);
    return said;
  }

  @Test
  void usesTmpdirAndNamesItWhenItIsMissing() throws Exception {
    Path folder = box.path("scratch");
    assertEquals(
        "safeshar: cannot write a temporary file in "
            + folder
            + ": no such file or directory; set TMPDIR to a folder with room\n",
        listWithTemporaryFolder(List.of(), folder, 3));
    listWithTemporaryFolder(List.of(), Files.createDirectory(folder), 0);
    assertEquals(List.of(), box.files("scratch"));
  }

  @Test
  void namesTmpdirWhenItIsFull() throws Exception {
    RealTools.require("bwrap");
    Path folder = Files.createDirectory(box.path("scratch"));
    List<String> small =
        List.of("bwrap", "--dev-bind", "/", "/", "--size", "65536", "--tmpfs", folder.toString());
    String said = listWithTemporaryFolder(small, folder, 3);
    assertTrue(said.contains(folder + ": no space left on device; set TMPDIR"), said);
  }

  @Test
  void sigtermLeavesNoStagingFolder() throws Exception {
    box.file("many", EIGHT_MEBIBYTES + "mkdir d\nfor i in 1 2 3 4 5 6 7 8 9; do cp p d/$i; done\n");
    for (int round = 0; ; round++) {
      assertTrue(round < 20, "the commit always ended before the signal");
      Path out = Files.createDirectory(box.path("out" + round));
      Process process = command(List.of(), "extract -q -d out" + round + " many").start();
      while (process.isAlive() && !hasStagingFolder(out)) {
        LockSupport.parkNanos(100_000);
      }
      process.toHandle().destroy();
      assertEquals("", outputOf(process));
      int exitCode = process.waitFor();
      assertFalse(hasStagingFolder(out));
      if (!Files.exists(out.resolve("d")) || !Files.exists(out.resolve("p"))) {
        assertEquals(128 + 15, exitCode);
        return;
      }
    }
  }

  private static boolean hasStagingFolder(Path folder) {
    return List.of(folder.toFile().list()).stream()
        .anyMatch(name -> name.startsWith(Names.STAGING_PREFIX));
  }
}
