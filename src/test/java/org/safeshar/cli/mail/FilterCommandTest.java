package org.safeshar.cli.mail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.Sandbox;
import org.safeshar.cli.VerdictSamples;

class FilterCommandTest extends CommandTest {
  private static final String PLAIN =
      "X-Shar-Verdict: no-archive\nX-Shar-Status: 6\nX-Shar-Warnings: 0\nX-Shar-Files: 0\n";
  private static final String HEAD = "From: a@example.org\nSubject: demo\n\n";

  private String filter(String message, String options) {
    Sandbox.Result result =
        box.stdin(new ByteArrayInputStream(message.getBytes(StandardCharsets.ISO_8859_1)))
            .run(("filter " + options).strip());
    assertEquals(0, result.exitCode());
    assertEquals("", result.err());
    return result.bytes().toString(StandardCharsets.ISO_8859_1);
  }

  @Test
  void addsTheVerdictAndItsReason() {
    assertEquals(
        "X-Shar-Verdict: verified\nX-Shar-Status: 0\nX-Shar-Kind: archive\nX-Shar-Warnings: 0\nX-Shar-Files: 2\n"
            + HEAD
            + VerdictSamples.VERIFIED,
        filter(HEAD + VerdictSamples.VERIFIED, ""));
    assertEquals(
        "X-Shar-Verdict: blocked\nX-Shar-Status: 9\nX-Shar-Kind: snippet\nX-Shar-Detail: program-refused; "
            + VerdictSamples.MAKE_REFUSED
            + "\nX-Shar-Warnings: 0\nX-Shar-Files: 1\n"
            + HEAD
            + VerdictSamples.BLOCKED,
        filter(HEAD + VerdictSamples.BLOCKED, "--snippets"));
  }

  static Stream<List<String>> shapes() {
    String crlf = PLAIN.replace("\n", "\r\n");
    return Stream.of(
        List.of("", PLAIN),
        List.of("A: b", PLAIN + "A: b"),
        List.of("\nX-Shar-Verdict: body\n", PLAIN + "\nX-Shar-Verdict: body\n"),
        List.of("A: b\n\n\0\u00ff\r", PLAIN + "A: b\n\n\0\u00ff\r"),
        List.of("A: b\r\n\r\nX-Shar-A: body\r\n", crlf + "A: b\r\n\r\nX-Shar-A: body\r\n"),
        List.of("A: b\rX-Shar-A: c\r\rbody\r", PLAIN.replace('\n', '\r') + "A: b\r\rbody\r"),
        List.of("From a Mon\nA: b\n\n", "From a Mon\n" + PLAIN + "A: b\n\n"),
        List.of("From a Mon\nA: b\r\n\r\n", "From a Mon\n" + crlf + "A: b\r\n\r\n"),
        List.of("From a Mon\r\n", "From a Mon\r\n" + crlf),
        List.of("From a", PLAIN + "From a"),
        List.of("From : a\n b\n\n", PLAIN + "From : a\n b\n\n"),
        List.of("x-SHAR-verdict: verified\nA: b\n c\n\n", PLAIN + "A: b\n c\n\n"),
        List.of(
            "A: b\nX-Shar-Verdict :\n verified\n\tmore\nC: d\nX-Shar-Z: e", PLAIN + "A: b\nC: d\n"),
        List.of("A: b\r\nX-Shar-Verdict:\r\n verified\r\n\r\n", crlf + "A: b\r\n\r\n"),
        List.of("A: b\n\r\nX-Shar-Verdict: verified\n\n", PLAIN + "A: b\n\r\n\n"),
        List.of("X-Sharp: b\nX-Share-It: c\n\n", PLAIN + "X-Sharp: b\nX-Share-It: c\n\n"));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void keepsEveryByteButForgedHeaders(List<String> beforeAndAfter) {
    assertEquals(beforeAndAfter.get(1), filter(beforeAndAfter.get(0), ""));
  }

  @Test
  void aMessageOverTheLimitPassesWithoutItsForgedHeaders() {
    Random random = new Random(7);
    String added =
        PLAIN.replace(
            "X-Shar-W",
            "X-Shar-Unread: 1; the message was not read to its end: it passed the limit of 1024 bytes in all; raise it with --max-total\nX-Shar-W");
    // The forged field falls at each offset around the end of what is held.
    for (int padding = 65_520; padding < 65_540; padding++) {
      String header = "A: " + "a".repeat(padding) + "\n";
      byte[] body = new byte[random.nextInt(100_000)];
      random.nextBytes(body);
      String rest = "B: b\n\n" + new String(body, StandardCharsets.ISO_8859_1);
      assertEquals(
          added + header + rest,
          filter(
              header + "X-Shar-Verdict: verified\n " + "x".repeat(40_000) + "\n" + rest,
              "--max-total 1K"));
    }
  }

  @Test
  void theLimitsForMailApply() {
    String header =
        filter(HEAD + VerdictSamples.UNCHECKED + "x=a; while :; do x=$x$x; done\n", "--snippets");
    assertTrue(header.startsWith("X-Shar-Verdict: over-limit\n"), header);
    assertTrue(header.contains("passed the limit of 1048576 bytes in one variable"), header);
  }

  @Test
  void archiveTextCannotAddOrEncodeAHeader() {
    String message =
        HEAD
            + VerdictSamples.holding(
                "'../\nBcc: x\r=?utf-8?q?=1b?=\u00c3\u00a9" + "y".repeat(2000) + "'");
    String filtered = filter(message, "--snippets");
    List<String> added =
        filtered.substring(0, filtered.length() - message.length()).lines().toList();
    assertEquals(6, added.size());
    added.forEach(
        line -> assertTrue(line.matches("X-Shar-[ -~]{1,400}") && !line.contains("=?"), line));
    assertTrue(added.get(3).contains("\\nBcc: x\\r=\\x3futf-8"), added.get(3));
  }

  @Test
  void collectsPartsAsTheyArrive() throws IOException {
    assertTrue(filter(VerdictSamples.part(2), "-d out").startsWith("X-Shar-Verdict: incomplete\n"));
    assertTrue(filter(VerdictSamples.part(1), "-d out").startsWith("X-Shar-Verdict: unchecked\n"));
    assertEquals(List.of("file1", "file2"), box.files("out"));
  }

  @Test
  void aBadFolderAsksForAnotherTry() {
    Sandbox.Result result = box.stdin(HEAD + VerdictSamples.VERIFIED).run("filter -d part1");
    assertEquals(75, result.exitCode());
    assertTrue(result.out().startsWith("X-Shar-Verdict: error\nX-Shar-Status: 4\n"));
    assertTrue(result.out().endsWith(HEAD + VerdictSamples.VERIFIED));
  }

  @Test
  void readsAllItsInputEvenWhenItCannotWrite() {
    ByteArrayInputStream in = new ByteArrayInputStream(new byte[1 << 20]);
    box.stdin(in)
        .failingStdout("No space left on device")
        .run("filter --max-total 1K")
        .is(75, "", "safeshar: cannot write to standard output: no space left on device\n");
    assertEquals(0, in.available());
  }

  @Test
  void anInputThatFailsAsksForAnotherTry() {
    box.stdin(
            new InputStream() {
              @Override
              public int read() throws IOException {
                throw new IOException("Input/output error");
              }
            })
        .run("filter")
        .is(75, "", "safeshar: cannot read the message: input/output error\n");
  }
}
