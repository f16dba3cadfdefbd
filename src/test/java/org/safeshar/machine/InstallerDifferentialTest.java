package org.safeshar.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.Extraction;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.testing.Disk;
import org.safeshar.testing.RealTools;

/** Generated installers, whole and damaged, against real bash in a sandbox. */
class InstallerDifferentialTest {
  private static final int INSTALLERS = Integer.getInteger("installers", 60);

  @TempDir Path scratch;

  @Test
  void givesTheFilesOfBashAndFailsWhereItFails() throws Exception {
    RealTools.require("bash", "bwrap", "bzip2", "xz");
    int failures = 0;
    for (int seed = 0; seed < INSTALLERS; seed++) {
      GeneratedInstaller installer = new GeneratedInstaller(new Random(seed * 7919L));
      String name = "seed " + seed + " " + installer.description;
      Path real = scratch.resolve("real" + seed);
      Path ours = scratch.resolve("ours" + seed);
      assertEquals(0, runInBash(installer.whole(), real), name);
      Extraction whole = extract(installer.whole(), ours);
      assertEquals(0, whole.exitCode(), name + whole.report().findings());
      assertEquals(Disk.contents(real), withoutPayloadFolders(Disk.contents(ours)), name);

      byte[] damaged = installer.damaged();
      if (runInBash(damaged, scratch.resolve("realDamaged" + seed)) != 0) {
        failures++;
        assertNotEquals(0, extract(damaged, scratch.resolve("damaged" + seed)).exitCode(), name);
      }
    }
    assertTrue(failures > INSTALLERS / 2, "too little of the damage mattered");
  }

  private static Extraction extract(byte[] installer, Path folder) throws IOException {
    return SafeShar.create().extract(List.of(Input.of("kit.run", installer)), folder);
  }

  private static Map<String, String> withoutPayloadFolders(Map<String, String> tree) {
    Map<String, String> merged = new TreeMap<>();
    tree.forEach((path, content) -> merged.put(path.replaceFirst("^payload-\\d/?", ""), content));
    merged.remove("");
    return merged;
  }

  private int runInBash(byte[] installer, Path folder) throws Exception {
    Path file = Files.write(scratch.resolve("kit.run"), installer);
    Files.createDirectory(folder);
    String sandbox = "bwrap --unshare-all --die-with-parent --ro-bind / / --dev /dev --tmpfs /tmp";
    List<String> command = new ArrayList<>(List.of(sandbox.split(" ")));
    command.addAll(List.of("--ro-bind", file.toString(), "/tmp/kit.run"));
    command.addAll(List.of("--bind", folder.toString(), "/tmp/work", "--chdir", "/tmp/work"));
    command.addAll(List.of("bash", "/tmp/kit.run"));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().clear();
    builder.environment().putAll(Map.of("PATH", "/usr/bin:/bin", "LC_ALL", "C"));
    Process process = builder.start();
    process.getOutputStream().close();
    return process.waitFor();
  }
}
