package org.safeshar.cli.read;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.VerdictSamples;

/** Tests list, cat and explain. */
class ShowingTest extends CommandTest {
  private static final String LINKED =
      VerdictSamples.VERIFIED.replace(
          "exit 0",
          "chmod 750 src/main.c\ntouch -t 198903141259.26 hello\nln -s src s\nln -s ../hello src/h");

  @Test
  void listShowsModeSizeTimeAndPath() {
    box.stdin(LINKED)
        .run("list")
        .is(
            0,
            """
            -rw-r--r--   6  1989-03-14 12:59  hello
            lrwxrwxrwx   0  -          -      s -> src
            drwxr-xr-x   0  -          -      src/
            lrwxrwxrwx   0  -          -      src/h -> ../hello
            -rwxr-x---  10  -          -      src/main.c
            """,
            "");
    box.run("list --names verified.shar").is(0, "hello\nsrc\nsrc/main.c\n", "");
  }

  @Test
  void explainCanShowOnlyRefusalsAndWarnings() {
    String text = VerdictSamples.VERIFIED.replace("exit 0", "if false; then cc x; fi\nmake all");
    box.stdin(text)
        .run("explain --refused")
        .is(
            9,
            "stdin:\n  13  ? names the program 'cc' in a branch that was not taken\n  14  ! "
                + VerdictSamples.MAKE_REFUSED
                + "; in: make all\nblocked: stdin leaves 2 files\n",
            "");
  }

  @Test
  void catPrintsMembersAndFollowsTheArchivesLinks() {
    box.stdin(LINKED).run("cat --member ./src/main.c --member s/h").is(0, "int main;\nhello\n", "");
  }

  @Test
  void catSaysWhatIsWrongWithAMember() {
    box.run("cat -m main.c verified.shar")
        .is(66, "", "safeshar: verified.shar has no member 'main.c'; did you mean 'src/main.c'?\n");
    box.run("cat -m ../hello verified.shar")
        .is(
            66,
            "",
            "safeshar: verified.shar has no member '../hello'; 'safeshar list' shows what it holds\n");
    box.run("cat -m src verified.shar")
        .is(66, "", "safeshar: 'src' in verified.shar is not a file\n");
  }

  @Test
  void catPrintsADamagedMemberUnlessStrict() {
    String error = "damaged.shar:7: error: " + VerdictSamples.SIZE_DIFFERS + "\n";
    box.run("cat -m hello damaged.shar").is(7, "hello!\n", error);
    box.run("cat -m hello --strict damaged.shar").is(7, "", error);
  }

  @Test
  void catEscapesOnlyForATerminal() throws IOException {
    box.file("a.shar", VerdictSamples.UNCHECKED.replace("some text", "a\tb\033[2J\u00e9"));
    box.run("cat -m note a.shar").is(0, "a\tb\033[2J\u00e9\n", "");
    box.terminals("1").run("cat -m note a.shar").is(0, "a\tb\\x1b[2J\u00e9\n", "");
  }

  @Test
  void explainShowsStepsInOrderAndEachRefusalOnce() {
    box.stdin(
            VerdictSamples.VERIFIED
                .replace("exit 0", "make\nif false; then make; fi")
                .replace("if false; then make", "if false; then curl x"))
        .run("explain")
        .is(
            9,
            """
            map of stdin:
              line 1  299 B  sh script with 2 here-documents  run
            stdin:
               4  write 'hello'
               7  check size of 'hello' against 6: passed
               8  make folder 'src'
               9  write 'src/main.c'
              12  check size of 'src/main.c' against 10: passed
              13  ! %s
              14  ? %s
            blocked: stdin leaves 2 files
            """
                .formatted(
                    VerdictSamples.MAKE_REFUSED, VerdictSamples.MAKE_NAMED.replace("make", "curl")),
            "");
  }

  @Test
  void explainLeavesOutWhatIsRemovedAgain() throws IOException {
    box.file(
        "a.shar",
        VerdictSamples.holding("draft")
            + """
            mkdir lock; : > lock/probe; chmod 600 lock/probe
            mv draft final
            : > draft; : > /tmp/scratch
            rm -r draft lock /tmp/scratch
            """);
    box.run("explain a.shar")
        .is(
            0,
            "map of a.shar:\n  line 1  167 B  sh script with 1 here-document  run\n"
                + "a.shar:\n  2  write 'draft'\n  6  move 'draft' to 'final'\nunchecked: a.shar leaves 1 file\n",
            "");
    assertTrue(box.run("explain -v a.shar").out().contains("  5  make folder 'lock'\n"));
  }

  @Test
  void explainPutsAnAnnouncedSizeWhereItStands() {
    box.stdin(
            VerdictSamples.UNCHECKED.replace("cat", "echo 'extracting note (10 characters)'\ncat"))
        .run("explain -q")
        .is(
            0,
            "stdin:\n  2  check announced size of 'note' against 10: passed\n  3  write 'note'\n",
            "");
  }
}
