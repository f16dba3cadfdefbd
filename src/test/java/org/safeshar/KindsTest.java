package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** A text is taken for what it is. Some scripts are hostile: never give them to a shell. */
class KindsTest {
  private static final String BANNER = "#!/bin/sh\n# This is a shell archive.\n";
  private static final String FILE = "cat >good <<'E'\ngood\nE\n";
  private static final String CHECK = "test `wc -c <good` -eq 5 || echo bad\n";

  private static Report read(String text) throws IOException {
    return Samples.read(text.replace("FILE", FILE).replace("~", "\n") + "\n");
  }

  private static Kind kindOf(String shell, String commands) throws IOException {
    return read("#!/bin/" + shell + "\n" + commands).kind().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# This is a shell archive.~FILE",
        "cat >good <<SHAR_EOF~good~SHAR_EOF",
        "sed 's/^X//' >good <<E~Xgood~E",
        "cat <<E | sed 's/^.//' >good~-good~E",
        "if true; then (cut -c2- | cat) >good <<E~Xgood~E~fi"
      })
  void anArchiversOwnSignCountsUnderAnyShell(String commands) throws IOException {
    assertEquals(Kind.ARCHIVE, kindOf("sh", commands));
    assertEquals(Kind.ARCHIVE, kindOf("bash", commands));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# To unbundle, sh this file~FILE",
        "# To unpack these files, feed them into the~# shell.~FILE",
        "# This is part 1 of 2~FILE",
        "echo good 1>&2~FILE",
        "echo - good~FILE",
        "echo Extracting good~FILE",
        "FILE" + CHECK,
        "FILE~md5sum -c <<E~d7f986677d9f563bd1794b09d82206a3  good~E"
      })
  void anArchiversHabitCountsOnlyWithoutBash(String commands) throws IOException {
    assertEquals(Kind.ARCHIVE, kindOf("sh", commands));
    assertEquals(Kind.SNIPPET, kindOf("bash", commands));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "case $1 in~a) echo 5.8 | sed 's/^5.//';;~*) FILE;;~esac",
        "sed 's/^\\t//' >good <<E~\tgood~E",
        "echo 'Creating good...'~FILE",
        "# Extract this and run setup.sh~FILE",
        "# This shell script will extract the logs~FILE",
        "FILE~echo \"wrote $(wc -c <good) bytes\"",
        "FILE~lines=`wc -l <good`",
        "gzcat x.tar.gz | tar xf -~FILE~make",
        "FILE~sha256sum -c download.sha256",
        "# The first screen (part 1 of 2)~FILE",
        "# Part 1 of 2~FILE",
        "echo '== Part 1/2 =='~FILE",
        "echo 'Setup, part 2/3'~FILE"
      })
  void whatPeopleTypeIsASnippet(String commands) throws IOException {
    assertEquals(Kind.SNIPPET, kindOf("sh", commands));
  }

  @Test
  void aRemarkNumbersOnlyAnArchiversScript() throws IOException {
    assertEquals(Verdict.UNCHECKED, read("#!/bin/sh\n# Menu, part 1 of 2~FILE").verdict());
    assertEquals(Verdict.INCOMPLETE, read(BANNER + "# Menu, part 1 of 2~FILE").verdict());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "length  name~#  ------  ----~#       5  NAME",
        "5 NAME",
        "NAME  1,205 bytes",
        "Name  Size  Description~#  ==== ==== ====~#  NAME  5  sample data",
        "Owner Size (bytes) Date Name~#  root 5 Jan 3 12:30 NAME~#  5 total",
        "-rw-r--r-- 12k 1990-01-03 NAME"
      })
  void aTableOfContentsPromisesOnlyItsNames(String table) throws IOException {
    String archive = BANNER + "# Contents:~#~#  " + table + "~FILE" + CHECK;
    assertEquals(Verdict.VERIFIED, read(archive.replace("NAME", "good")).verdict());
    assertEquals(
        List.of("'lost' is in the list of contents, but never appears"),
        Samples.messages(read(archive.replace("NAME", "lost")), FindingCode.LISTED_FILE_MISSING));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2, '', VERIFIED",
    "2, 1, '', INCOMPLETE",
    "1, 2, cp /dev/null ark2isdone, INCOMPLETE"
  })
  void onlyTheFirstPartMayBeALetter(int letter, int script, String marker, Verdict expected)
      throws IOException {
    String body = BANNER + "# part " + script + " of 2\n" + FILE + CHECK + marker + "\n";
    Report report =
        Samples.read(
            Samples.mail("kit: " + letter + " of 2", "Dear all, here is my kit.\n"),
            Samples.mail("kit: " + script + " of 2", body));
    assertEquals(expected, report.verdict());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Dear all,\n-- cut here --\n", "Dear all,\n" + BANNER})
  void aFirstPartThatWasCutShortIsNoLetter(String rest) throws IOException {
    Report report =
        Samples.read(
            Samples.mail("kit: 1 of 2", rest),
            Samples.mail("kit: 2 of 2", BANNER + "# part 2 of 2\n" + FILE));
    assertEquals(Verdict.INCOMPLETE, report.verdict());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{rm,-r,../x}", "{,rm} -r ../x", "r{m,} ../x", "{r..r}m ../x", "{,} rm x"})
  void bracesThatBashWouldRunAreNoProse(String line) throws IOException {
    assertEquals(Verdict.BLOCKED, read(BANNER + "FILE" + CHECK + line).verdict());
  }

  @Test
  void aUucpPathInASignatureIsProse() throws IOException {
    assertEquals(
        Verdict.VERIFIED, read(BANNER + "FILE" + CHECK + "{ihnp4,decvax}!site!me").verdict());
  }
}
