package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

class JobTest {
  private static String appending(String line) {
    return "#!/bin/sh\ncat >> log <<'END'\n" + line + "\nEND\n";
  }

  @Test
  void readsFoldersInNaturalOrderWithoutDraftsOrState(@TempDir Path root) throws IOException {
    for (String name : List.of("new/m10", "new/m9", "cur/m1", "tmp/m2", ".safeshar/m3")) {
      Files.createDirectories(root.resolve(name).getParent());
      Files.writeString(root.resolve(name), appending(name));
    }
    Files.createSymbolicLink(root.resolve("loop"), root);

    assertEquals(
        Map.of("log", "cur/m1\nnew/m9\nnew/m10\n"), Samples.files(SafeShar.create().read(root)));
  }

  @Test
  void namesTheInputThatCannotBeRead(@TempDir Path root) {
    Path absent = root.resolve("absent");

    assertEquals(
        absent + ": No such file or directory",
        assertThrows(FileSystemException.class, () -> SafeShar.create().read(absent)).getMessage());
  }

  @Test
  void anOrdinaryScriptIsNoArchiveAndRefusesNothing() throws IOException {
    Report report = Samples.read("#!/bin/sh\nmkdir x\ncc -o /bin/x x.c\n");

    assertEquals(
        List.of(FindingCode.NO_ARCHIVE), report.findings().stream().map(Finding::code).toList());
    assertEquals(List.of(), report.entries());
  }

  @Test
  void verifiedNeedsAnEntryAndACheckOnEachFile() throws IOException {
    String checked = appending("x") + "test 2 -eq `wc -c < log` || echo bad\n";

    assertEquals(Verdict.VERIFIED, Samples.read(checked).verdict());
    assertEquals(Verdict.UNCHECKED, Samples.read(checked + "echo y > other\n").verdict());
    assertEquals(Verdict.UNCHECKED, Samples.read(checked + "rm log\n").verdict());
  }

  @Test
  void onlyAnExplicitExitIsAFailure() throws IOException {
    assertEquals(
        List.of("the script stops here with status 3"),
        Samples.messages(Samples.read(appending("x") + "exit 3\n"), FindingCode.SCRIPT_FAILED));
    assertEquals(List.of(), Samples.read(appending("x") + "test -d log\nexit\n").findings());
  }

  @Test
  void overwritePassesTheOption() throws IOException {
    byte[] script = Samples.bytes("#!/bin/sh\ncat > log <<END\n$1\nEND\n");

    assertEquals(
        Map.of("log", "-c\n"),
        Samples.files(SafeShar.builder().overwrite(true).build().read(script)));
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 5000})
  void endlessRecursionMeetsTheLimitAndNotTheStack(int depth) throws IOException {
    SafeShar safeShar =
        SafeShar.builder().limits(Limits.defaults().with(Limit.DEPTH, depth)).build();
    Report report = safeShar.read(Samples.bytes(appending("x") + "f() { f; }\nf\n"));

    assertEquals(
        List.of("passed the limit of " + depth + " levels of nesting; raise it with --max-depth"),
        Samples.messages(report, FindingCode.LIMIT_EXCEEDED));
    assertEquals(List.of(), report.entries());
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 5000})
  void anInterruptStopsTheJobAndStaysSet(int depth) {
    SafeShar safeShar =
        SafeShar.builder().limits(Limits.defaults().with(Limit.DEPTH, depth)).build();
    byte[] endless = Samples.bytes(appending("x") + "while :; do :; done\n");
    Thread.currentThread().interrupt();
    try {
      assertThrows(InterruptedIOException.class, () -> safeShar.read(endless));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void anInputThatShrinksIsAnInputError(@TempDir Path root) throws IOException {
    Path large = Files.writeString(root.resolve("large"), appending("line\n".repeat(1 << 19)));
    InputStream truncating =
        new InputStream() {
          @Override
          public int read() throws IOException {
            Files.write(large, new byte[0]);
            return -1;
          }
        };
    List<Input> inputs = List.of(Input.of(large), Input.of("later", truncating));

    assertThrows(IOException.class, () -> SafeShar.create().read(inputs));
  }
}
