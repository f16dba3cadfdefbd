package org.safeshar.cli.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.cli.CommandTest;

/** {@code --include}, {@code --exclude}, globs in {@code cat}, and members given as operands. */
class SelectionTest extends CommandTest {
  private static final List<String> FILES =
      List.of("README", "a[1]", "doc/README", "src/a.c", "src/a.h", "src/test/t.c");

  @BeforeEach
  void makeKit() throws IOException {
    StringBuilder script = new StringBuilder("#!/bin/sh\nmkdir -p doc src/test\n");
    FILES.forEach(name -> script.append("cat > '" + name + "' << END\n" + name + "\nEND\n"));
    box.file("kit", script.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--include *.c|src/a.c src/test/t.c",
        "--include README|README doc/README",
        "--include ./README|README",
        "--include src/|src/a.c src/a.h src/test/t.c",
        "--include src/*.c|src/a.c",
        "--include src/**.c --include doc|doc/README src/a.c src/test/t.c",
        "--include *.{c,h} --exclude test|src/a.c src/a.h",
        "--exclude src --exclude README|a[1]",
        "--include a[1]|a[1]",
        "-p 1 --include ./a.c|a.c"
      })
  void extractAndListTakeTheSameFiles(String options, String files) throws IOException {
    assertEquals(0, box.run("extract -d out kit " + options).exitCode());
    assertEquals(List.of(files.split(" ")), box.files("out"));
    List<String> listed = box.run("list -1 kit " + options).out().lines().toList();
    assertEquals(
        box.files("out"),
        listed.stream().filter(name -> Files.isRegularFile(box.path("out/" + name))).toList());
    assertTrue(listed.stream().allMatch(name -> Files.exists(box.path("out/" + name))));
  }

  @Test
  void theSummaryCountsWhatWasSelected() {
    box.run("extract -d out --include *.c kit").is(0, "unchecked: 2 files written to out\n", "");
    box.run("extract -v --to-tar t --include *.h kit")
        .is(0, "src/\nsrc/a.h\nunchecked: 1 file written to t\n", "");
    assertFalse(box.run("extract --to-tar - --include *.h kit").out().contains("README"));
  }

  @Test
  void theVerdictCoversWhatWasLeftOut() throws IOException {
    box.file("bad", box.read("kit") + "test 99 -eq `wc -c < README` || echo bad\n");
    assertEquals(7, box.run("extract -d out --include *.h bad").exitCode());
    assertEquals(List.of("src/a.h"), box.files("out"));
    String json = box.run("list --json --include *.h bad").out();
    assertTrue(json.contains("\"verdict\":\"damaged\"") && !json.contains("src/a.c"), json);
  }

  @Test
  void aLaterPartNeverRemovesWhatAnEarlierRunWrote() throws IOException {
    box.run("extract -d whole part1 part2");
    box.run("extract -d out part1");
    List<String> begun = box.files("out").stream().filter(name -> !name.startsWith(".")).toList();
    assertFalse(begun.isEmpty());
    assertEquals(0, box.run("extract -d out --exclude * part2").exitCode());
    begun.stream()
        .filter(name -> Files.exists(box.path("whole/" + name)))
        .forEach(name -> assertTrue(Files.exists(box.path("out/" + name)), name));
  }

  @Test
  void aPatternThatMatchesNothingIsAnError() {
    String complaint = "safeshar: kit has no member '*.go'; 'safeshar list' shows what it holds\n";
    box.run("list -1 --include *.go kit").is(66, "", complaint);
    box.run("cat -m *.go kit").is(66, "", complaint);
    box.run("extract -d out --include *.go --include *.h kit")
        .is(66, "failed: 1 file written to out\n", complaint);
    assertEquals(0, box.run("list --each --include *.h kit verified.shar").exitCode());
    assertEquals(1, box.run("list --include [ kit").exitCode());
  }

  @Test
  void catPrintsEveryMatchUnlessAFileHasThatName() {
    box.run("cat -m *.c -m a[1] kit").is(0, "src/a.c\nsrc/test/t.c\na[1]\n", "");
  }

  @Test
  void aMemberAmongTheOperandsGetsAHint() {
    String hint =
        "safeshar: there is no file 'a.c', but kit has such a member; use --include 'a.c'\n";
    box.run("extract -d out kit a.c").is(66, "", hint);
    box.run("list kit a.c").is(66, "", hint);
    assertTrue(box.run("cat kit README").err().contains("--member 'README'"));
    box.run("list kit b.c").is(66, "", "safeshar: cannot read b.c: no such file or directory\n");
    assertFalse(Files.exists(box.path("out")));
  }
}
