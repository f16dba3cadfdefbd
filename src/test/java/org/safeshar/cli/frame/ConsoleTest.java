package org.safeshar.cli.frame;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.bytes.WorkMeter;

class ConsoleTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  private Console console(String terminals) {
    Console console =
        new Console(
            new Streams(InputStream.nullInputStream(), screen, screen),
            new Environment("safeshar", terminals, Path.of(""), Map.of()),
            "safeshar");
    console.startProgress();
    return console;
  }

  private String shown() {
    return screen.toString(StandardCharsets.UTF_8);
  }

  @Test
  void keepsTheOrderOfTheTwoStreams() {
    Console console = console("");
    console.result("1");
    console.diagnostic("2");
    console.result("3");
    console.finish(0);
    assertEquals("1\n2\n3\n", shown());
  }

  @Test
  void progressAppearsByItselfAndIsErasedBeforeAResult() throws InterruptedException {
    Console console = console("12");
    console.progress(3, 8, "set");
    for (int waited = 0; screen.size() == 0 && waited < 3000; waited++) {
      Thread.sleep(10);
    }
    console.result("done");
    console.finish(0);
    assertTrue(
        shown().matches("(\r\033\\[Ksafeshar: 3 of 8 sets done, \\d+ s)+\r\033\\[Kdone\n"),
        shown());
  }

  @Test
  void progressShowsTheBytesOfOneJobAndTheInputsOfASearch(@TempDir Path folder) throws IOException {
    Progress progress =
        Progress.start(
            new Console(
                new Streams(InputStream.nullInputStream(), screen, screen),
                new Environment("safeshar", "", folder, Map.of()),
                "safeshar"));
    try {
      assertEquals("working", progress.state());
      String archive = "#!/bin/sh\ncat > f <<'END'\n" + "1234567\n".repeat(1 << 18) + "END\n";
      Input input = Input.of("large", archive.getBytes(StandardCharsets.UTF_8));
      SafeShar.create().extract(List.of(input), folder);
      assertEquals("2 MiB of input, 2 MiB unpacked, 2 MiB written", progress.state());
      WorkMeter.countSearched(7);
      assertEquals("1 of 7 inputs searched for sets", progress.state());
    } finally {
      progress.stop();
    }
  }

  @Test
  void progressNeedsATerminalOnStandardError() {
    Console console = console("1");
    console.drawProgress("working");
    console.finish(0);
    assertEquals("", shown());
  }
}
