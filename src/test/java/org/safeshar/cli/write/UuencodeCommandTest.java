package org.safeshar.cli.write;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.ArchiveWriter;
import org.safeshar.cli.Sandbox;
import org.safeshar.testing.RealTools;

class UuencodeCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "-m ", "-e ", "-m -e "})
  void matchesGnuOnRandomData(String options) throws IOException, InterruptedException {
    RealTools.require("uuencode", "dash");
    Random random = new Random(options.hashCode());
    StringBuilder script = new StringBuilder();
    StringBuilder ours = new StringBuilder();
    for (int size : new int[] {0, 1, 2, 3, 44, 45, 46, 46_080, 46_081, random.nextInt(99_999)}) {
      byte[] data = new byte[size];
      random.nextBytes(data);
      Path file = Files.write(folder.resolve("f" + size), data);
      String mode = random.nextBoolean() ? "rwxr-x--x" : "r--------";
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
      String command = "uuencode " + options + "f" + size + " name" + size;
      script.append(command).append('\n');
      ours.append(new Sandbox(folder).run(command).out());
    }
    byte[] bytes = script.toString().getBytes(StandardCharsets.US_ASCII);
    assertEquals(RealTools.shell("dash", bytes, folder).stdout(), ours.toString());
  }

  @Test
  void b64encodeReadsStandardInputIntoAFile() throws IOException {
    Sandbox sandbox = new Sandbox(folder).calledAs("b64encode").stdin("hi\n");
    sandbox.run("-o out name").is(0, "", "");
    int newFileMode = ArchiveWriter.modeOf(sandbox.path("out"));
    assertEquals(
        "begin-base64 " + Integer.toOctalString(newFileMode) + " name\naGkK\n====\n",
        sandbox.read("out"));
  }

  @Test
  void aMissingInputLeavesNoOutput() throws IOException {
    Sandbox sandbox = new Sandbox(folder);
    sandbox
        .run("uuencode -o out missing name")
        .is(66, "", "safeshar: cannot read missing: no such file or directory\n");
    assertEquals(List.of(), sandbox.files(""));
  }

  @Test
  void aNameCannotAddLines() {
    Sandbox.Result result = new Sandbox(folder).run("uuencode a\nb");
    assertEquals(1, result.exitCode());
    assertEquals("", result.out());
  }
}
