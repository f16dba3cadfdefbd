package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.model.Limits;
import org.safeshar.model.Severity;
import org.safeshar.syntax.Dialect;
import org.safeshar.testing.RealTools;
import org.safeshar.testing.ScriptCase;
import org.safeshar.testing.ScriptRun;

/** Runs the tables of small scripts, and replays them in dash or bash: none is only a belief. */
class ScriptCasesTest {
  private static final Path TABLES = Path.of("src/test/resources/cases");

  private interface Runner {
    void run(ScriptCase scriptCase) throws Exception;
  }

  @TestFactory
  Stream<DynamicContainer> interpreter() throws IOException {
    return tests(scriptCase -> true, ScriptCasesTest::interpret);
  }

  @TestFactory
  Stream<DynamicContainer> realShell(@TempDir Path scratch) throws IOException {
    RealTools.require(
        "dash",
        "bash",
        "uudecode",
        "compress",
        "bzip2",
        "xz",
        "zstd",
        "lz4",
        "lzip",
        "unzip",
        "cpio",
        "md5sum",
        "shasum",
        "openssl",
        "xxd",
        "rev",
        "less",
        "hostname",
        "awk");
    return tests(
        scriptCase -> !scriptCase.differs(),
        scriptCase -> {
          byte[] script = scriptCase.script().getBytes(StandardCharsets.ISO_8859_1);
          RealTools.Result result =
              RealTools.shell(
                  scriptCase.dialect() == Dialect.BASH ? "bash" : "dash",
                  script,
                  Files.createTempDirectory(scratch, "case"));
          assertEquals(
              scriptCase.stdout(), ScriptCase.normalise(result.stdout()), scriptCase.name());
          assertEquals(scriptCase.status(), result.status(), scriptCase.name() + ": status");
        });
  }

  private static void interpret(ScriptCase scriptCase) {
    ScriptRun run =
        scriptCase.onMachine()
            ? ScriptRun.onMachine(scriptCase.script(), Limits.defaults())
            : ScriptRun.of(scriptCase.script(), scriptCase.dialect(), Limits.defaults());
    String context = scriptCase.name() + " " + run.report().findings();
    assertEquals(scriptCase.stdout(), ScriptCase.normalise(run.stdout()), context);
    assertEquals(scriptCase.status(), run.status(), context + ": status");
    Set<String> findings =
        run.report().findings().stream()
            .filter(
                f ->
                    f.severity() == Severity.ERROR
                        || scriptCase.findings().contains(f.code().label()))
            .map(finding -> finding.code().label())
            .collect(Collectors.toSet());
    assertEquals(scriptCase.findings(), findings, context);
  }

  private static Stream<DynamicContainer> tests(Predicate<ScriptCase> wanted, Runner runner)
      throws IOException {
    String only = System.getProperty("cases", ".*");
    List<DynamicContainer> containers = new ArrayList<>();
    try (Stream<Path> tables = Files.list(TABLES)) {
      for (Path table : tables.sorted().toList()) {
        String name = table.getFileName().toString().replace(".cases", "");
        if (name.matches(only)) {
          Stream<DynamicTest> tests =
              ScriptCase.readAll(table).stream()
                  .filter(wanted)
                  .map(each -> DynamicTest.dynamicTest(each.name(), () -> runner.run(each)));
          containers.add(DynamicContainer.dynamicContainer(name, tests));
        }
      }
    }
    return containers.stream();
  }
}
