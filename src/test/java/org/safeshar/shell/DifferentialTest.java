package org.safeshar.shell;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.model.Limits;
import org.safeshar.syntax.Dialect;
import org.safeshar.testing.RealTools;
import org.safeshar.testing.ScriptRun;
import org.safeshar.workspace.Node;

/** Generated scripts must print, leave and return what they do under dash, or under bash. */
class DifferentialTest {
  /** Nearly all the time goes to the real shell's processes, so several scripts run at once. */
  @ParameterizedTest
  @CsvSource({"SH, dash", "BASH, bash"})
  void agreesWithTheRealShell(Dialect dialect, String shell, @TempDir Path root)
      throws InterruptedException {
    RealTools.require(shell);
    List<Callable<Void>> comparisons = new ArrayList<>();
    for (int i = 0; i < Integer.getInteger("scripts", 150); i++) {
      int seed = i;
      comparisons.add(
          () -> {
            compare(dialect, shell, seed, Files.createDirectory(root.resolve("seed" + seed)));
            return null;
          });
    }
    ExecutorService pool =
        Executors.newFixedThreadPool(2 * Runtime.getRuntime().availableProcessors());
    try {
      assertAll(pool.invokeAll(comparisons).stream().map(result -> result::get));
    } finally {
      pool.shutdown();
    }
  }

  private static void compare(Dialect dialect, String shell, int seed, Path folder)
      throws IOException, InterruptedException {
    String script =
        (dialect == Dialect.BASH ? new BashScriptGenerator(seed) : new ScriptGenerator(seed))
            .script();

    RealTools.Result real = RealTools.shell(shell, script.getBytes(StandardCharsets.UTF_8), folder);
    ScriptRun ours = ScriptRun.of(script, dialect, Limits.defaults());

    assertEquals(real.stdout(), ours.stdout(), script);
    assertEquals(real.status(), ours.status(), script);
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
