package org.safeshar.cli.mail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.Main;
import org.safeshar.cli.Sandbox;
import org.safeshar.cli.VerdictSamples;
import org.safeshar.testing.ChildJvm;
import org.safeshar.testing.RealTools;

/** Tests {@code filter -d}, to which anyone can send parts. */
class CollectingTest extends CommandTest {
  private static String part(String set, int number, int total, String commands) {
    return """
        From: a@example.org
        Subject: %1$s (%2$d/%3$d)

        #!/bin/sh
        # This is a shell archive.
        sed 's/^X//' > %1$s%2$d <<'END'
        Xtext
        END
        test `wc -c < %1$s%2$d` -eq 5 || echo bad
        %4$s
        exit 0
        """
        .formatted(set, number, total, commands);
  }

  private Map<String, String> deliver(String message, String options) {
    Sandbox.Result result = box.stdin(message).run("filter -d out " + options);
    assertEquals(0, result.exitCode(), result.err());
    assertTrue(result.out().endsWith(message));
    Map<String, String> headers = new HashMap<>();
    result
        .out()
        .lines()
        .takeWhile(line -> line.startsWith("X-Shar-"))
        .forEach(line -> headers.put(line.substring(7, line.indexOf(':')), line.split(": ", 2)[1]));
    return headers;
  }

  private List<String> extracted() throws IOException {
    return box.files("out").stream().filter(path -> !path.contains(".safeshar")).toList();
  }

  private List<String> storedSets() throws IOException {
    return box.files("out").stream().filter(path -> path.endsWith(".set")).toList();
  }

  @Test
  void eachSetHasItsFolder() throws IOException {
    assertEquals("incomplete", deliver(part("apple", 2, 2, ""), "--by-set").get("Verdict"));
    assertEquals("berry", deliver(part("berry", 1, 2, ""), "--by-set").get("Folder"));
    assertEquals("no-archive", deliver(VerdictSamples.PROSE, "--by-set").get("Verdict"));
    assertEquals(
        Map.of(
            "Verdict",
            "verified",
            "Status",
            "0",
            "Kind",
            "archive",
            "Folder",
            "apple",
            "Warnings",
            "0",
            "Files",
            "2"),
        deliver(part("apple", 1, 2, ""), "--by-set"));
    assertEquals(List.of("apple/apple1", "apple/apple2", "berry/berry1"), extracted());
  }

  @Test
  void aGoodPartMendsASetThatEndedDamaged() throws IOException {
    deliver(part("apple", 1, 2, "").replace("Xtext", "Xtex"), "--by-set");
    assertEquals("damaged", deliver(part("apple", 2, 2, ""), "--by-set").get("Verdict"));
    assertEquals("verified", deliver(part("apple", 1, 2, ""), "--by-set").get("Verdict"));
    assertEquals("text\n", box.read("out/apple/apple1"));
    assertEquals(List.of(), storedSets());
  }

  @Test
  void aGoodCopyOfALoneArchiveGoesBesideTheDamagedOne() throws IOException {
    String head = "From: a@example.org\nSubject: demo\n\n";
    assertEquals("damaged", deliver(head + VerdictSamples.DAMAGED, "--by-set").get("Verdict"));
    Map<String, String> good = deliver(head + VerdictSamples.VERIFIED, "--by-set");
    assertEquals("0", good.get("Status"));
    assertEquals("hello\n", box.read("out/" + good.get("Folder") + "/hello"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c", "--by-set"})
  void oneMessageCannotFillTheStore(String option) throws IOException {
    StringBuilder flood =
        new StringBuilder("Content-Type: multipart/digest; boundary=b\nSubject: all\n\n");
    for (int i = 0; i < 300; i++) {
      flood.append("--b\n\n").append(part("set" + i + "x", 1, 2, ""));
    }
    assertEquals(
        "cannot keep parts here: one message may add to 8 sets, and 20 times its size",
        deliver(flood + "--b--\n", option).get("Unkept"));
    assertEquals(8, storedSets().size());

    assertNull(deliver(part("honest", 1, 2, ""), option).get("Unkept"));
    assertEquals("verified", deliver(part("honest", 2, 2, ""), option).get("Verdict"));
  }

  @Test
  void aCompressedPartIsStoredOnlyInProportion() throws IOException {
    String text =
        part(
            "bomb",
            1,
            2,
            "cat > big <<'END'\n"
                + "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n".repeat(50_000)
                + "END");
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(Base64.getMimeEncoder().wrap(packed))) {
      out.write(text.getBytes(StandardCharsets.US_ASCII));
    }
    String head =
        "Subject: x\nContent-Type: application/gzip\nContent-Transfer-Encoding: base64\n\n";
    assertNotNull(deliver(head + packed.toString(StandardCharsets.US_ASCII), "-c").get("Unkept"));
    assertEquals(List.of(), storedSets());
  }

  @ParameterizedTest
  @ValueSource(strings = {"H 1 2 3", "H 3 1 2", "2 H 1 3", "1 2 H 3", "3 H 2 1"})
  void aPartThatLoopsAmongItsRelativesKeepsNoneOut(String order) throws IOException {
    String hostile = part("apple", 2, 3, "test -f apple1 && while test -f apple1; do :; done");
    Map<String, String> last = Map.of();
    for (String which : order.split(" ")) {
      last =
          deliver(
              which.equals("H") ? hostile : part("apple", Integer.parseInt(which), 3, ""),
              "--by-set");
    }
    assertEquals("verified", last.get("Verdict"), last.toString());
    assertEquals(List.of("apple/apple1", "apple/apple2", "apple/apple3"), extracted());
  }

  @Test
  void saysThatStrictKeepsNoParts() {
    assertEquals(
        "nothing is stored under --strict",
        deliver(part("apple", 1, 2, ""), "--strict").get("Unkept"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c", "--by-set"})
  void oldSetsExpireAndTheirFilesStay(String option) throws IOException {
    deliver(part("apple", 1, 2, ""), option);
    FileTime old = FileTime.from(Instant.now().minus(Duration.ofDays(10)));
    Files.setLastModifiedTime(box.path("out/" + storedSets().get(0)), old);
    deliver(part("berry", 1, 2, ""), option + " --expire 11");
    assertEquals(2, storedSets().size());

    deliver(VerdictSamples.PROSE, option + " --expire 9");
    assertEquals(1, storedSets().size());
    assertEquals(2, extracted().size());
    assertEquals("verified", deliver(part("berry", 2, 2, ""), option).get("Verdict"));
    assertEquals("incomplete", deliver(part("apple", 2, 2, ""), option).get("Verdict"));
  }

  @Test
  void aLockThatOutlastsTheTimeoutAsksForAnotherTry() throws IOException {
    Files.createDirectories(box.path("out/.safeshar"));
    try (FileChannel lock =
        FileChannel.open(
            box.path("out/.safeshar/lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock();
      Sandbox.Result result = box.stdin(part("apple", 1, 2, "")).run("filter -d out --timeout 1");
      assertEquals(75, result.exitCode());
      assertTrue(result.out().startsWith("X-Shar-Verdict: error\n"), result.out());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c", "--by-set"})
  void aReadOnlyFolderAsksForAnotherTry(String option) throws Exception {
    RealTools.require("bwrap");
    String out = Files.createDirectory(box.path("out")).toString();
    Process filter =
        ChildJvm.of(
                List.of("bwrap", "--dev-bind", "/", "/", "--ro-bind", out, out),
                List.of(),
                List.of(Main.class.getName(), "filter", "-d", out, option))
            .redirectInput(box.path("verified.shar").toFile())
            .start();
    String said = new String(filter.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(75, filter.waitFor(), said);
    assertTrue(
        said.contains("X-Shar-Verdict: error\n") && said.contains(VerdictSamples.VERIFIED), said);
  }

  @Test
  void collectingNeedsAFolder() {
    assertEquals(1, box.run("filter --by-set").exitCode());
    assertEquals(1, box.run("filter --expire 3").exitCode());
  }
}
