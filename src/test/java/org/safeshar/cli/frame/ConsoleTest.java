package org.safeshar.cli.frame;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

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
    console.progress(3, 8);
    for (int waited = 0; screen.size() == 0 && waited < 3000; waited++) {
      Thread.sleep(10);
    }
    console.result("done");
    console.finish(0);
    assertTrue(
        shown().matches("(\r\033\\[Ksafeshar: 3 of 8 done, \\d+ s)+\r\033\\[Kdone\n"), shown());
  }

  @Test
  void progressNeedsATerminalOnStandardError() {
    Console console = console("1");
    console.drawProgress("working");
    console.finish(0);
    assertEquals("", shown());
  }
}
