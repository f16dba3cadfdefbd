package org.safeshar.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.job.LimitFlags;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.SafeText;

class MainTest extends CommandTest {
  @Test
  void printsTheVersion() {
    box.run("--version").is(0, "safeshar " + SafeShar.version() + "\n", "");
    box.run("list --version").is(0, "safeshar " + SafeShar.version() + "\n", "");
    box.calledAs("unshar").run("-v").is(0, "unshar (safeshar) " + SafeShar.version() + "\n", "");
  }

  @Test
  void helpNamesTheCommandAsItWasCalled() {
    assertEquals(box.run("extract --help").out(), box.run("help extract").out());
    assertTrue(
        box.run("unshar -h").out().startsWith("Usage: safeshar unshar [OPTION...] [FILE...]\n"));
    assertTrue(
        box.calledAs("unshar").run("-h").out().startsWith("Usage: unshar [OPTION...] [FILE...]\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""            | no command given; to unpack, use 'safeshar extract FILE'
          extrcat       | unknown command 'extrcat'; did you mean 'extract'?
          frobnicate    | unknown command 'frobnicate'
          verified.shar | unknown command 'verified.shar'; to unpack it, use 'safeshar extract verified.shar'
          -d out        | a command must come before '-d', as in 'safeshar extract'
          """)
  void aWrongCommandGetsAHint(String line, String message) {
    box.run(line).is(1, "", "safeshar: " + message + "\nTry 'safeshar --help'.\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          extract --overwite            | unknown option '--overwite'; did you mean '--overwrite'?
          extract --dry                 | unknown option '--dry'; did you mean '--dry-run'?
          extract -Z                    | unknown option '-Z'
          extract -qZ                   | unknown option '-qZ'
          extract --strict=yes          | --strict takes no value
          extract -d                    | -d needs a value: DIR
          extract -p x                  | --strip-components needs a whole number, not 'x'
          extract -p -1                 | --strip-components needs a number from 0 up, not '-1'
          extract --to-tar a -d b       | --to-tar and --directory can't be used together
          extract --to-tar part1 part1  | --to-tar would replace the input part1
          extract --directory=          | an empty word is not a file name
          list -q -v                    | --quiet and --verbose can't be used together
          list - -                      | standard input can be read only once
          list --max-output 1X          | --max-output needs a number such as 500, 64K, 16M or 2G, not '1X'
          list --max-total 99999999999T | --max-total needs a smaller number, not '99999999999T'
          list --timeout soon           | --timeout needs a number of seconds such as 10 or 0.5, not 'soon'
          list --timeout 0              | --timeout needs more than zero, not '0'
          cat part1                     | say which file to print with --member PATH
          verify --junit part1 part1    | --junit would replace the input part1
          filter part1                  | the message is read from standard input, not from 'part1'
          unshar -e -E x                | --exit-0 and --split-at can't be used together
          uudecode -p -o x              | --output-file and --stdout can't be used together
          """)
  void aWrongOptionGetsAHint(String line, String message) {
    String command = line.substring(0, line.indexOf(' '));
    box.run(line).is(1, "", "safeshar: " + message + "\nTry 'safeshar " + command + " --help'.\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "list",
        "verify",
        "explain",
        "extract -d out",
        "extract --to-tar t",
        "cat -m note",
        "unshar -d out"
      })
  void everyReadingCommandExitsWithTheVerdict(String command) {
    Map<String, Integer> codes =
        Map.of(
            "unchecked.shar", 0,
            "unchecked.shar --require-checks", 10,
            "warned.shar", 0,
            "warned.shar --strict", 9,
            "endless.shar --max-steps 100K", 5,
            "prose.txt", 6,
            "damaged.shar", 7,
            "part1", 8,
            "blocked.shar", 9,
            "missing", 66);
    codes.forEach(
        (input, code) -> {
          String own = command.replace("out", "out" + input.hashCode());
          assertEquals(code, box.run(own + " " + input).exitCode(), input);
        });
  }

  @ParameterizedTest
  @EnumSource(Limit.class)
  void everyLimitHasAFlag(Limit limit) {
    List<Flag> flags = LimitFlags.after(List.of(), Limits.defaults());
    Arguments arguments = Arguments.parse(flags, List.of(limit.flag(), "3m", "--timeout=.5"));
    Limits limits = LimitFlags.parse(arguments, Limits.defaults());
    for (Limit other : Limit.values()) {
      assertEquals(other == limit ? 3 << 20 : Limits.defaults().get(other), limits.get(other));
    }
    assertEquals(Optional.of(Duration.ofMillis(500)), limits.timeout());
  }

  @Test
  void aFullOutputIsReportedAndTheWorkIsStillDone() throws IOException {
    box.failingStdout("No space left on device");
    String message = "safeshar: cannot write to standard output: no space left on device\n";
    box.run("extract -d out verified.shar").is(3, "", message);
    assertEquals(List.of("hello", "src/main.c"), box.files("out"));
    box.run("extract --to-tar - verified.shar").is(3, "", message);
    assertEquals(7, box.run("list damaged.shar").exitCode());
  }

  @Test
  void aClosedPipeIsSilent() throws IOException {
    box.file(
        "big.shar", VerdictSamples.UNCHECKED.replace("some text\n", "some text\n".repeat(20_000)));
    box.failingStdout("Broken pipe").run("cat -m note big.shar").is(3, "", "");
    box.run("extract --to-tar - big.shar").is(3, "", "");
  }

  @Test
  void aFaultIsOneLineAndExit70() {
    IllegalStateException fault = new IllegalStateException("oops\033");
    fault.setStackTrace(new StackTraceElement[] {new StackTraceElement("A", "b", "A.java", 7)});
    box.stdin(
        new InputStream() {
          @Override
          public int read() {
            throw fault;
          }
        });
    String line = "internal error in A.java:7: java.lang.IllegalStateException: oops\\x1b\n";
    box.run("list").is(70, "", "safeshar: " + line);
    box.run("extract --each -d out - unchecked.shar")
        .is(
            70,
            "unchecked   1 file written to out/unchecked.shar\n2 jobs: 1 unchecked, 1 failed\n",
            "safeshar: stdin: " + line);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "extract -v -d out", "extract -n", "extract --each -v -d out", "extract --json -d out",
            "list -v", "verify -v",
        "verify --json", "verify --each", "explain -v", "explain --json", "unshar -D -d out",
            "cat -m plain"
      })
  void archiveTextCannotDriveATerminal(String command) throws IOException {
    // Only the part of the poison that any locale allows in a file name.
    box.file("in\033[2J\007\nput", VerdictSamples.POISONED)
        .terminals("1")
        .variable("NO_COLOR", "1");
    Sandbox.Result result = box.run(command + " in\033[2J\007\nput");
    String all = result.out() + result.err();
    assertEquals(9, result.exitCode(), all);
    assertTrue(all.contains("\\x1b[2J\\x07") || all.contains("\\\\x1b[2J\\\\x07"), all);
    all.lines().forEach(line -> assertEquals(SafeText.escape(line), line));
    assertFalse(all.contains("\nput"), all);
  }

  @Test
  void valuesAndOperandsAreTakenAsTheyStand() throws IOException {
    box.file("-v", VerdictSamples.UNCHECKED);
    for (String option : List.of("-da=b", "-dry-run", "-qd \"c\"", "--directory=-e")) {
      assertEquals(0, box.run("extract " + option + " -- -v").exitCode(), option);
    }
    for (String folder : List.of("a=b", "ry-run", "\"c\"", "-e")) {
      assertEquals(List.of("note"), box.files(folder));
    }
  }

  @Test
  void outputIsUtf8() throws IOException {
    box.file("a.shar", VerdictSamples.holding("caf\u00e9"));
    assertArrayEquals(
        new byte[] {'c', 'a', 'f', (byte) 0xC3, (byte) 0xA9, '\n'},
        box.run("list -1 a.shar").bytes().toByteArray());
  }
}
