package org.safeshar.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.safeshar.testing.RealTools;
import org.safeshar.testing.ScriptRun;
import org.safeshar.workspace.Node;

/** Generated scripts must print, leave and return what they do under dash. */
class DifferentialTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("scripts", 150));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithDash(int seed, @TempDir Path folder) throws Exception {
    RealTools.require("dash");
    String script = new ScriptGenerator(seed).script();

    RealTools.Result dash =
        RealTools.shell("dash", script.getBytes(StandardCharsets.UTF_8), folder);
    ScriptRun ours = ScriptRun.of(script);

    assertEquals(dash.stdout(), ours.stdout(), script);
    assertEquals(dash.status(), ours.status(), script);
    Map<String, String> files = new TreeMap<>();
    ours.workspace()
        .root()
        .children()
        .forEach((name, node) -> files.put(name, ((Node.File) node).content().bytes().toLatin1()));
    assertEquals(filesIn(folder), files, script);
  }

  private static Map<String, String> filesIn(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.list(folder)) {
      for (Path path : paths.toList()) {
        files.put(
            path.getFileName().toString(), Files.readString(path, StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }
}
