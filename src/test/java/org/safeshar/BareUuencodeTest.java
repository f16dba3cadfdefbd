package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.Coverage;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

class BareUuencodeTest {
  private static final String DATA = Samples.data("bare", 400) + "\0".repeat(100);
  private static final String BLOCK = Samples.encode("data.bin", DATA, false);
  private static final Map<String, String> FILE = Map.of("data.bin", DATA);

  private static String lines(String text, int from, int to) {
    return text.lines().skip(from).limit(to - from).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String xxencoded(String block) {
    String digits = "+-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    StringBuilder text = new StringBuilder(block);
    for (int i = block.indexOf('\n'); i < block.lastIndexOf("end"); i++) {
      char c = block.charAt(i);
      text.setCharAt(i, c == '\n' ? c : digits.charAt((c - ' ') & 63));
    }
    return text.toString();
  }

  /** The sum of "abc" is the one that {@code sum -r} prints. */
  @ParameterizedTest
  @CsvSource({
    "size 3, VERIFIED, SIZE",
    "size 4, DAMAGED, NONE",
    "sum -r/size 16556/3, VERIFIED, CHECKSUM",
    "sum -r/size 1/2 section (from \"begin\" to \"end\")|sum -r/size 16556/3 entire input file, VERIFIED, CHECKSUM",
    "sum -r/size 16557/3 entire input file, DAMAGED, NONE",
    "sum -r/size 1/2 section (from first to last encoded line), UNCHECKED, NONE",
    "size 12 shoes, UNCHECKED, NONE",
    "|size 12, UNCHECKED, NONE"
  })
  void aTrailerIsACheck(String trailer, Verdict verdict, Coverage coverage) throws IOException {
    String block = Samples.encode("f", "abc", false) + trailer.replace('|', '\n') + "\n";
    for (String text :
        List.of(
            block, block.replace("\n", "\r\n"), "#!/bin/sh\nuudecode <<'E'\n" + block + "E\n")) {
      Report report = Samples.read(text);

      assertEquals(verdict, report.verdict(), text + report.findings());
      assertEquals(coverage, report.files().get(0).coverage(), text);
    }
  }

  @Test
  void aTrailerShowsALostPieceThatHasNoNumber() throws IOException {
    String head = lines(BLOCK, 0, 4);
    String tail = lines(BLOCK, 8, 99) + "size " + DATA.length() + "\n";

    assertEquals(Verdict.VERIFIED, Samples.read(head, lines(BLOCK, 4, 8), tail).verdict());
    assertEquals(Verdict.DAMAGED, Samples.read(head, tail).verdict());
  }

  @Test
  void aLineThatMayBeDamagedDrawsAWarning() throws IOException {
    Report report = Samples.read("begin 644 f\n#````\n#86%\n`\nend\n");

    assertEquals(Map.of("f", "\0\0\0aa@"), Samples.files(report));
    assertEquals(FindingCode.LINE_PADDED, report.findings().get(0).code());
    assertEquals(3, report.findings().get(0).location().line());
  }

  static Stream<String> variants() {
    String seam = "--- cut here ---\nMore follows.\n\n--- cut here ---\n";
    return Stream.of(
        BLOCK,
        Samples.encode("data.bin", DATA, true),
        BLOCK.replace("begin 644 data.bin", "begin-encoded 644 ZGF0YS5iaW4="),
        BLOCK.replace('`', ' ').replaceAll(" +\n", "\n"),
        BLOCK.replaceAll("(?m)^(M.*)$", "$1z"),
        BLOCK.replace("`\nend", "end"),
        xxencoded(BLOCK),
        "begin 100 times over\nand read on.\n\n" + BLOCK + "-- \nA. Sender\n",
        lines(BLOCK, 0, 5) + seam + lines(BLOCK, 5, 99));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void decodes(String text) throws IOException {
    Report report = Samples.read(text);

    assertEquals(Verdict.UNCHECKED, report.verdict(), report.findings().toString());
    assertEquals(FILE, Samples.files(report));
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "stripped", "base64", "xx"})
  void mayBeSplitAfterAnyLine(String style) throws IOException {
    String block = Samples.encode("data.bin", DATA, style.equals("base64"));
    block = style.equals("stripped") ? block.replace('`', ' ').replaceAll(" +\n", "\n") : block;
    block = style.equals("xx") ? xxencoded(block) : block;
    for (int cut = 2; cut < block.lines().count(); cut++) {
      String frame = "Hello.\n\nBEGIN-----\n%sEND-----\n";
      Report report =
          Samples.read(
              Samples.mail("data.bin [2/2]", frame.formatted(lines(block, cut, 99))),
              Samples.mail("data.bin [1/2]", frame.formatted(lines(block, 0, cut))));

      assertEquals(Verdict.UNCHECKED, report.verdict(), cut + ": " + report.findings());
      assertEquals(FILE, Samples.files(report), "after line " + cut);
    }
  }

  @Test
  void piecesWithoutNumbersAreOrderedByTheirFirstAndLastLines() throws IOException {
    Report report = Samples.read(lines(BLOCK, 8, 99), lines(BLOCK, 4, 8), lines(BLOCK, 0, 4));

    assertEquals(FILE, Samples.files(report));
  }

  @Test
  void findsSeveralBlocksAroundAScriptButNoneInsideIt() throws IOException {
    String script = "#!/bin/sh\ncat > kept.uu <<'END'\n" + BLOCK + "END\nexit 0\n";
    Report report =
        Samples.read(
            Samples.encode("my file", "one", false) + script + Samples.encode("empty", "", false));

    assertEquals(Map.of("my file", "one", "kept.uu", BLOCK, "empty", ""), Samples.files(report));
  }

  @Test
  void aBlockWithoutEndIsDamaged() throws IOException {
    Report report = Samples.read(lines(BLOCK, 0, 4));

    assertEquals(Verdict.DAMAGED, report.verdict());
    assertEquals(Map.of("data.bin", DATA.substring(0, 135)), Samples.files(report));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6})
  void aGarbledLineIsDamageAndIsNotSkipped(int line) throws IOException {
    String garbled = lines(BLOCK, line, line + 1).replaceFirst("(?<=.{9}).", "q");
    Report report = Samples.read(lines(BLOCK, 0, line) + garbled + lines(BLOCK, line + 1, 99));

    assertEquals(Verdict.DAMAGED, report.verdict());
    assertEquals("input1:" + (line + 1), report.findings().get(0).location().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"../up", "/etc/motd", "/tmp/x", "~root/x", ".git/config"})
  void namesAreJudged(String name) throws IOException {
    Report report = Samples.read(Samples.encode(name, "data", false));

    assertEquals(Verdict.BLOCKED, report.verdict());
    assertEquals(Map.of(), Samples.files(report));
  }

  static Stream<String> illustrations() {
    return Stream.of(
        "The first line is\n\nbegin 644 name\n\nand the body follows.\n",
        "begin 644 name\n...\nend\n",
        "begin 644 name\nend\n",
        "--- a/x.uu\n+++ b/x.uu\n@@ -0,0 +1,15 @@\n" + BLOCK.replaceAll("(?m)^(?=.)", "+"),
        lines(BLOCK, 3, 99),
        Samples.mail("notes (1/2)", "begin\n  writeln\nend\n"));
  }

  @ParameterizedTest
  @MethodSource("illustrations")
  void textThatOnlyShowsTheFormatIsNoArchive(String text) throws IOException {
    assertEquals(Verdict.NO_ARCHIVE, Samples.read(text).verdict());
  }
}
