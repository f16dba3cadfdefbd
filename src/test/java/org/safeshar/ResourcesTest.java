package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.testing.Archives;

/** What a job leaves in its process. Linux shows that, including files that have no name. */
class ResourcesTest {
  private static final Path PROCESS = Path.of("/proc/self");
  private static final String TEMPORARY =
      Path.of(System.getProperty("java.io.tmpdir"), "safeshar").toString();

  @TempDir Path scratch;

  @BeforeEach
  void requireLinux() {
    assumeTrue(Files.isDirectory(PROCESS));
  }

  /** Returns an archive of more bytes than a job keeps on the heap when it may spill. */
  private static byte[] large(String commands) {
    String lines = ("x".repeat(1023) + "\n").repeat(33 << 10);
    return Archives.running("cat > large <<'E'\n" + lines + "E\n" + commands);
  }

  private static Set<String> mappedTemporaryFiles() throws IOException {
    return Files.readAllLines(PROCESS.resolve("maps")).stream()
        .filter(line -> line.contains(TEMPORARY) && line.contains(".tmp"))
        .map(line -> line.substring(line.indexOf(TEMPORARY)))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private List<String> openFiles() throws IOException {
    List<String> open = new ArrayList<>();
    for (String descriptor : PROCESS.resolve("fd").toFile().list()) {
      Path link = PROCESS.resolve("fd").resolve(descriptor);
      String file = Files.isSymbolicLink(link) ? Files.readSymbolicLink(link).toString() : "";
      if (file.startsWith(scratch.toString())
          || (file.startsWith(TEMPORARY) && file.contains(".tmp"))) {
        open.add(file);
      }
    }
    return open;
  }

  @Test
  void spillsToAFileWithoutANameButNeverUnderTheMailLimits() throws IOException {
    byte[] archive = large("");
    Set<String> earlier = mappedTemporaryFiles();
    Report inMemory = SafeShar.builder().limits(Limits.mail()).build().read(archive);
    assertTrue(earlier.containsAll(mappedTemporaryFiles()));
    Report spilled = SafeShar.create().read(archive);
    Set<String> added = mappedTemporaryFiles();
    added.removeAll(earlier);
    assertEquals(1, added.size());
    assertTrue(added.iterator().next().endsWith("(deleted)"));
    assertEquals(List.of(), openFiles());
    for (Report report : List.of(inMemory, spilled)) {
      assertEquals(
          33 << 20,
          report.entry("large").orElseThrow().open().transferTo(OutputStream.nullOutputStream()));
    }
  }

  @Test
  void noDescriptorOutlivesAJobHoweverItEnds() throws IOException {
    Path target = scratch.resolve("target");
    Path input = scratch.resolve("input");
    SafeShar safeShar = SafeShar.builder().limits(Limits.defaults().with(Limit.ENTRIES, 5)).build();
    List<Integer> exitCodes = new ArrayList<>();
    for (String commands :
        List.of(
            "mkdir -p a/b; : > a/b/f; ln -s b/f a/l",
            "mkdir -p a/b; echo 2 > a/b/f; ln -s b/f a/m",
            "mkdir -p 1/2/3/4/5")) {
      Files.write(input, Archives.running(commands));
      exitCodes.add(safeShar.extract(List.of(Input.of(input)), target).exitCode());
    }
    assertEquals(List.of(0, 3, 5), exitCodes);
    List<Input> failing =
        List.of(Input.of("spills", large("")), Input.of(scratch.resolve("missing")));
    assertThrows(IOException.class, () -> safeShar.extract(failing, target));
    assertEquals(List.of(), openFiles());
  }
}
