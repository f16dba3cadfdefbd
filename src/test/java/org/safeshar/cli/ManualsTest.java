package org.safeshar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.Help;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.model.Verdict;
import org.safeshar.testing.RealTools;

/** Holds the help, the man page, the completion and the reference to the table of subcommands. */
class ManualsTest {
  @TempDir Path directory;

  static Stream<String> commands() {
    return Subcommands.ALL.stream().map(Subcommand::name);
  }

  private static Set<String> options(String command) {
    Set<String> options = new TreeSet<>();
    for (Flag flag : Help.allFlags(Subcommands.find(command).usage())) {
      options.add(flag.toString());
      flag.letters().chars().forEach(letter -> options.add("-" + (char) letter));
    }
    return options;
  }

  private static void assertHasOptions(String command, String text) {
    for (String option : options(command)) {
      assertTrue(
          Pattern.compile("(?<![\\w-])" + option + "(?![\\w-])").matcher(text).find(),
          command + " " + option);
    }
  }

  /** Returns the text from a heading up to the next of the given kind. */
  private static String section(String text, String heading, String next) {
    int start = text.indexOf(heading);
    assertTrue(start >= 0, heading);
    int end = text.indexOf(next, start + 1);
    return text.substring(start, end < 0 ? text.length() : end);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpHasEveryOptionAndAnExampleAndFitsTheScreen(String command) {
    Sandbox box = new Sandbox(directory);
    String help = box.run(command + " --help").out();
    assertHasOptions(command, section(help, "Options:", "Examples:"));
    assertTrue(section(help, "Examples:", "\n\n").contains(command));
    String overview = box.run("--help").out();
    assertTrue(overview.contains("\n  " + command + " "));
    (help + overview).lines().forEach(line -> assertTrue(line.length() <= 80, line));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void manPageHasEveryOption(String command) throws IOException {
    String page =
        Files.readString(Path.of("src/dist/man/safeshar.1"))
            .replace("\\-", "-")
            .replaceAll("\\\\f.", "");
    assertHasOptions(
        command,
        section(page, ".SS safeshar " + command, "\n.S") + section(page, ".SH COMMON", "\n.SH"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void referenceHasEveryOption(String command) throws IOException {
    String page = Files.readString(Path.of("docs/commands.md"));
    assertHasOptions(
        command,
        section(page, "## " + command, "\n## ")
            + section(page, "## Common options", "\n## ")
            + section(page, "## Limits", "\n## "));
  }

  @Test
  void referenceHasEveryVerdict() throws IOException {
    String page = Files.readString(Path.of("docs/commands.md"));

    for (Verdict verdict : Verdict.values()) {
      assertTrue(
          page.contains("| " + verdict.exitCode() + " | `" + verdict.label() + "` |"),
          verdict.label());
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void completionOffersExactlyTheOptions(String command) throws Exception {
    assertEquals(options(command), complete(command + " -"));
    assertTrue(complete("''").contains(command));
  }

  @Test
  void completionOffersFilesAndFoldersWhereTheyFit() throws Exception {
    new Sandbox(directory).file("a b.shar", "").file("all/x", "");
    assertEquals(Set.of("a b.shar", "all"), complete("extract a"));
    assertEquals(Set.of("all"), complete("extract -d a"));
    assertEquals(Set.of("all"), complete("verify --against = a"));
    assertEquals(Set.of(), complete("extract --max-depth a"));
  }

  private Set<String> complete(String words) throws Exception {
    RealTools.require("bash");
    String script =
        Files.readString(Path.of("src/dist/completion/safeshar"))
            + "COMP_WORDS=(safeshar "
            + words
            + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _safeshar\n"
            + "for reply in \"${COMPREPLY[@]}\"; do printf '%s\\n' \"$reply\"; done\n";
    return new TreeSet<>(
        RealTools.shell("bash", script.getBytes(StandardCharsets.UTF_8), directory)
            .stdout()
            .lines()
            .toList());
  }
}
