package org.safeshar.cli.standin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.VerdictSamples;

class UnsharCommandTest extends CommandTest {
  @Test
  void printsTheArchivesOwnMessages() throws IOException {
    box.calledAs("unshar").run("--directory=out verified.shar").is(0, "x - hello\n", "");
    assertEquals(List.of("hello", "src/main.c"), box.files("out"));
    box.stdin(VerdictSamples.DAMAGED)
        .run("-d other")
        .is(
            7,
            "x - hello\nhello is damaged\n",
            "stdin:7: error: " + VerdictSamples.SIZE_DIFFERS + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c", "-f", "--overwrite", "--force"})
  void overwritesOnlyOnRequest(String flag) throws IOException {
    assertEquals(3, box.file("note", "mine\n").run("unshar unchecked.shar").exitCode());
    assertEquals("mine\n", box.read("note"));
    box.run("unshar " + flag + " unchecked.shar").is(0, "", "");
    assertEquals("some text\n", box.read("note"));
  }

  @Test
  void tracesOnRequest() {
    box.run("unshar -D unchecked.shar").is(0, "", "+ unchecked.shar:2: write 'note'\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-e", "--exit-0", "--split-at=exit 0", "--no-load-opts"})
  void anExitLineInAPayloadDoesNotCutIt(String flag) throws IOException {
    box.stdin(
        VerdictSamples.UNCHECKED.replace("some text", "exit 0")
            + "exit 0\n"
            + VerdictSamples.holding("second"));
    box.run(List.of("unshar", "-d", "out", flag)).is(0, "", "");
    assertEquals(List.of("note", "second"), box.files("out"));
    assertEquals("exit 0\n", box.read("out/note"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-E --", "--split-at=--", "--split-at --", "-E--"})
  void aMarkCutsOffASignature(String flag) throws IOException {
    box.file(
        "mail", VerdictSamples.UNCHECKED + "-- \nmake love\n\n" + VerdictSamples.holding("second"));
    assertEquals(9, box.run("unshar -d whole mail").exitCode());
    box.run("unshar -d out " + flag + " mail")
        .is(
            0,
            "",
            "mail (after line 5):1: warning: in text that sh would run: it would start 'make'\n");
    assertEquals(List.of("note", "second"), box.files("out"));
  }

  @Test
  void readsAListOfInputs() throws IOException {
    box.stdin("# sources\n\n  verified.shar \r\nunchecked.shar\n")
        .run("unshar -d out --files-from -")
        .is(0, "x - hello\n", "");
    assertEquals(List.of("hello", "note", "src/main.c"), box.files("out"));
    box.file("empty", "")
        .run("unshar --files-from empty")
        .is(6, "", "safeshar: the list of --files-from names no input\n");
    box.run("unshar --files-from none")
        .is(66, "", "safeshar: cannot read none: no such file or directory\n");
  }

  @ParameterizedTest
  @CsvSource({"-R,-R", "-rfile,-r", "--save-opts,--save-opts", "--load-opts=file,--load-opts"})
  void optionFilesGetAClearMessage(String word, String option) {
    box.calledAs("unshar")
        .run(word)
        .is(
            1,
            "",
            "unshar: "
                + option
                + " is not supported: option files such as .sharrc are never read or written;"
                + " put the options on the command line\nTry 'unshar --help'.\n");
  }

  @Test
  void acceptsGnuFormsOfHelpAndVersion() {
    assertEquals(box.run("unshar --help").out(), box.run("unshar -!").out());
    box.run("unshar --version=c").is(0, box.run("--version").out(), "");
  }
}
