package org.safeshar.cli.standin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.Sandbox;
import org.safeshar.cli.VerdictSamples;

class UudecodeCommandTest {
  private static final String CAT = "#0V%T\n`\nend\n";

  @TempDir Path directory;

  private Sandbox given(String text) throws IOException {
    return new Sandbox(Files.createDirectories(directory.resolve("here"))).stdin(text);
  }

  private List<String> written() throws IOException {
    return new Sandbox(directory).files("");
  }

  @Test
  void decodesEveryBlockAndRunsNoScript() throws IOException {
    Sandbox box =
        given(
            "begin 4755 a b\n"
                + CAT
                + VerdictSamples.BLOCKED
                + "begin-base64 600 c\nRG9n\n====\nbegin 644 empty\n`\nend\n");
    box.calledAs("uudecode")
        .run("-c")
        .is(0, "", "stdin:1: note: 'a b' loses its setuid, setgid or sticky bit\n");
    assertEquals(List.of("here/a b", "here/c", "here/empty"), written());
    assertEquals("CatDog", box.read("a b") + box.read("c") + box.read("empty"));
    assertEquals(0700, (int) Files.getAttribute(box.path("a b"), "unix:mode") & 07700);
  }

  @ParameterizedTest
  @ValueSource(strings = {"../x", "/tmp/x", "sub/x", "~/x", ".git/x"})
  void usesTheLastComponent(String name) throws IOException {
    given("begin 644 " + name + "\n" + CAT).run("uudecode").is(0, "", "");
    assertEquals(List.of("here/x"), written());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../x", "a/../../x", "@/x", "~/x", ".git/x", ".safeshar/x", "..", "a\033b"})
  void refusesWhatExtractRefuses(String name) throws IOException {
    Sandbox.Result result =
        given("\nbegin 644 " + name.replace("@", directory.toString()) + "\n" + CAT)
            .run("uudecode -s");
    assertEquals(9, result.exitCode(), result.err());
    assertTrue(result.err().startsWith("stdin:2: error: "), result.err());
    assertEquals(List.of(), written());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sub/", ".", "a/.."})
  void aNameThatIsNoFileIsAnError(String name) throws IOException {
    assertNotEquals(0, given("begin 644 " + name + "\n" + CAT).run("uudecode").exitCode());
    assertEquals(List.of(), written());
  }

  @Test
  void keepsAPathThatStaysInside() throws IOException {
    assertEquals(0, given("begin 644 sub/x\n" + CAT).run("uudecode -s").exitCode());
    assertEquals(List.of("here/sub/x"), written());
  }

  @Test
  void replacesAFileOnlyOnRequestAndNeverThroughALink() throws IOException {
    Sandbox box = given("").file("in", "begin 644 x\n" + CAT).file("../canary", "mine");
    Files.createSymbolicLink(box.path("x"), Path.of("../canary"));
    assertEquals(3, box.run("uudecode in").exitCode());
    assertEquals(3, box.run("uudecode -i in").exitCode());
    box.run("uudecode -f in").is(0, "", "");
    assertEquals("Cat mine", box.read("x") + " " + box.read("../canary"));
  }

  @ParameterizedTest
  @CsvSource({"-p,x", "-o -,x", "-o /dev/stdout,x", "-c,/dev/stdout", "-c,-"})
  void writesToStandardOutput(String option, String name) throws IOException {
    given(("begin 644 " + name + "\n" + CAT).repeat(2))
        .run("uudecode " + option)
        .is(0, "CatCat", "");
    assertEquals(List.of(), written());
  }

  @Test
  void writesTheFileThatTheUserNames() throws IOException {
    Sandbox box = given("").file("in", "begin 755 ../x\n" + CAT).file("old", "mine");
    box.run("uudecode -o new in").is(0, "", "");
    assertTrue(
        Files.getPosixFilePermissions(box.path("new")).contains(PosixFilePermission.OWNER_EXECUTE));
    box.run("uudecode -i -o old in").is(3, "", "safeshar: cannot write old: file exists\n");
    box.run("uudecode -o old in").is(0, "", "");
    assertEquals("CatCat", box.read("new") + box.read("old"));
    assertEquals(List.of("here/in", "here/new", "here/old"), written());
  }

  @Test
  void decodesRawBodies() throws IOException {
    given("#0V%T\n").run("uudecode -r").is(0, "Cat", "");
    given("RG9n\n").run("uudecode -rm").is(0, "Dog", "");
    given("RG9ncw==").calledAs("b64decode").run("-r").is(0, "Dogs", "");
    given("RG9n\nc")
        .run("b64decode -r")
        .is(7, "Dog", "stdin:2: error: the base64 text is cut short\n");
    given("#0V%T\nprose\n")
        .run("uudecode -r")
        .is(7, "Cat", "stdin:2: error: this line can't be decoded\n");
  }

  @Test
  void saysWhatIsWrongAndKeepsWhatThereIs() throws IOException {
    given("begin 644 a\n" + CAT + "begin 644 b\n#0V%T\n")
        .run("uudecode -p")
        .is(7, "CatCat", "stdin:6: error: 'b' is cut short: its block has no end line\n");
    given("begin 644 a\n#0V%T\n#0v%T\n`\nend\n")
        .run("uudecode -p")
        .is(7, "Cat", "stdin:3: error: 'a' is cut short at this line, which can't be decoded\n");
    given(VerdictSamples.PROSE)
        .run("uudecode")
        .is(6, "", "stdin: error: no begin line; -r decodes a body that has none\n");
    given("")
        .run("uudecode none")
        .is(66, "", "safeshar: cannot read none: no such file or directory\n");
  }

  @Test
  void writesNothingOverALimit() throws IOException {
    given("begin 644 a\n" + CAT + "begin 644 b\n" + CAT)
        .run("uudecode --max-entries 1")
        .is(5, "", "safeshar: stdin: passed the limit of 1 entries; raise it with --max-entries\n");
    assertEquals(List.of(), written());
  }

  @Test
  void undoesUuencodeUnderBothLinkNames() throws IOException {
    String encoded = given("any\0bytes").calledAs("b64encode").run("name").out();
    assertTrue(encoded.startsWith("begin-base64 "), encoded);
    given(encoded).calledAs("b64decode").run("-p").is(0, "any\0bytes", "");
  }

  @Test
  void ofTwoBlocksWithOneNameTheLaterNeedsOverwrite() throws IOException {
    String cat = "begin 644 x\n" + CAT;
    Sandbox box = given("").file("in", cat + cat + "begin-base64 644 x\nRG9n\n====\n");
    box.run("uudecode in")
        .is(3, "", "in:9: error: kept 'x': a later block differs; take that with --overwrite\n");
    assertEquals("Cat", box.read("x"));
    box.run("uudecode -f in").is(0, "", "");
    assertEquals("Dog", box.read("x"));
  }

  @ParameterizedTest
  @CsvSource({"d, d/x", "d/x, d"})
  void aFileAndAFolderCannotShareAName(String first, String second) throws IOException {
    Sandbox box = given("begin 644 " + first + "\n" + CAT + "begin 644 " + second + "\n" + CAT);
    assertEquals(3, box.run("uudecode -s -f").exitCode());
    assertEquals(List.of("here/" + first), written());
  }

  @Test
  void theFoldersOfAllBlocksCountAsEntries() throws IOException {
    Sandbox box = given("begin 644 a/b/x\n" + CAT + "begin 644 c/d/x\n" + CAT);
    assertEquals(5, box.run("uudecode -s --max-entries 5").exitCode());
    assertEquals(List.of(), written());
  }
}
