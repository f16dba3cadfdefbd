package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.cli.Sandbox;

/**
 * Holds each console block of the README and the docs to what the command prints. A block runs in a
 * folder that has a copy of {@code testdata}.
 */
class DocConsoleTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```$");
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ (?:bin/)?safeshar (.*)\n");

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> eachBlockShowsTheRealOutput() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : DocLinksTest.pages()) {
      for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
        String shown = block.group(1);
        Path folder = scratch.resolve("block" + tests.size());
        String name = page + ": " + shown.lines().findFirst().orElseThrow();
        tests.add(DynamicTest.dynamicTest(name, () -> assertEquals(shown, replay(shown, folder))));
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  private static String replay(String block, Path folder) throws IOException {
    Files.createDirectory(folder);
    try (Stream<Path> samples = Files.walk(Path.of("testdata"))) {
      for (Path sample : samples.toList()) {
        Files.copy(sample, folder.resolve(sample));
      }
    }
    StringBuilder screen = new StringBuilder();
    for (Matcher command = COMMAND.matcher(block); command.find(); ) {
      ByteArrayOutputStream both = new ByteArrayOutputStream();
      new Sandbox(folder).stdout(both).stderr(both).run(command.group(1));
      screen.append(command.group()).append(both.toString(StandardCharsets.UTF_8));
    }
    return screen.toString().replace(folder + "/", "");
  }
}
