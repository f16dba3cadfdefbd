package org.safeshar.cli.frame;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.Sandbox;
import org.safeshar.cli.job.JobInputs;

class OutputFileTest {
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  @ParameterizedTest
  @ValueSource(strings = {"/dev/fd/", "/proc/self/fd/"})
  void aDescriptorKeepsItsFile(String prefix, @TempDir Path folder) throws IOException {
    assumeTrue(Files.isDirectory(DESCRIPTORS) && Files.isDirectory(Path.of(prefix)));
    Sandbox box = new Sandbox(folder).file("log", "before\n").file("in", "text\n");
    String block = box.run("uuencode in name").out();
    try (OutputStream held = Files.newOutputStream(box.path("log"), StandardOpenOption.APPEND)) {
      box.run("uuencode -o " + prefix + descriptorOf(box.path("log")) + " in name").is(0, "", "");
      held.write("after\n".getBytes(StandardCharsets.US_ASCII));
    }
    assertEquals("before\n" + block + "after\n", box.read("log"));
    assertEquals(List.of("in", "log"), box.files(""));
  }

  private static Path descriptorOf(Path file) throws IOException {
    try (Stream<Path> open = Files.list(DESCRIPTORS)) {
      return open.filter(link -> JobInputs.isSameFile(link, file))
          .findFirst()
          .orElseThrow()
          .getFileName();
    }
  }
}
