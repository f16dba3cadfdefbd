package org.safeshar.cli.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.SafeShar;
import org.safeshar.cli.Sandbox;
import org.safeshar.model.Entry;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

class CreateCommandTest {
  private Sandbox sandbox;

  @BeforeEach
  void makeTree(@TempDir Path folder) throws IOException {
    sandbox = new Sandbox(folder).file("src/b", "From me\n").file("src/a/x", "x\n");
  }

  @Test
  void listsEntriesInSortedOrder() {
    sandbox.run("create -v -o out src/b src").is(0, "", "src\nsrc/a\nsrc/a/x\nsrc/b\n");
    assertEquals(0, sandbox.run("verify --require-checks out").exitCode());
  }

  @Test
  void foldersAndLinksAloneAreVerified() throws IOException {
    Files.createDirectories(sandbox.path("folders/empty"));
    Files.createSymbolicLink(sandbox.path("link"), Path.of("folders"));
    for (String operands : List.of("folders", "link", "folders link")) {
      sandbox.run("create -o out " + operands).is(0, "", "");
      sandbox.run("verify --require-checks out").is(0, "verified: no files\n", "");
    }
    sandbox.run("create --split 8K -o part folders link").is(0, "", "");
    sandbox.run("verify --require-checks part.01").is(0, "verified: no files\n", "");
  }

  @Test
  void sourceDateEpochHidesLaterTimes() throws IOException {
    sandbox.variable("SOURCE_DATE_EPOCH", "1000000000");
    Files.setLastModifiedTime(sandbox.path("src/b"), FileTime.fromMillis(86_400_000));
    String first = sandbox.run("create src").out();
    Files.setLastModifiedTime(sandbox.path("src/a/x"), FileTime.fromMillis(1_500_000_000_000L));
    assertEquals(first, sandbox.run("create src").out());
    assertTrue(first.contains(" 200109090146.40 ") && first.contains(" 197001020000.00 "), first);
  }

  @Test
  void packsStandardInput() throws IOException {
    assertEquals(List.of("doc", "doc/in"), paths(sandbox.stdin("hi").run("create --name doc/in")));
  }

  @Test
  void baseNamesMustNotCollide() throws IOException {
    assertEquals(List.of("b", "x"), paths(sandbox.run("create -b src")));
    sandbox.file("src/x", "other\n");
    sandbox
        .run("create -b src")
        .is(66, "", "safeshar: cannot pack src/x: it and src/a/x would both be x\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-o out ", "--split 8K -o out "})
  void aMissingInputLeavesNoOutput(String output) throws IOException {
    sandbox
        .run("create " + output + "src gone")
        .is(66, "", "safeshar: cannot read gone: no such file or directory\n");
    assertEquals(List.of("src/a/x", "src/b"), sandbox.files(""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--split 8K "})
  void anUnwritableOutputIsNotBlamedOnTheInput(String split) {
    sandbox
        .run("create " + split + "-o gone/out src")
        .is(3, "", "safeshar: cannot write gone/out: no such file or directory\n");
  }

  @Test
  void neverPacksItsOwnOutput() throws IOException {
    sandbox.run("create -o src/out src").is(0, "", "");
    sandbox
        .run("create -o src/out src")
        .is(0, "", "safeshar: src/out: left out: it is the output\n");
    assertEquals(1, sandbox.run("create -o src/b src/b").exitCode());
    assertEquals("From me\n", sandbox.read("src/b"));
  }

  @Test
  void leavesOutSensitiveAndExcludedNames() throws IOException {
    sandbox.file("src/.git/config", "x\n");
    Sandbox.Result result = sandbox.run("create --exclude a/* src");
    assertEquals(List.of("src", "src/a", "src/b"), paths(result));
    assertTrue(result.err().startsWith("safeshar: src/.git: left out: "), result.err());
    assertTrue(sandbox.run("create --allow-sensitive src").out().contains("src/.git/config"));
  }

  @Test
  void aLinkThatLeadsOutsideIsAnErrorUnlessFollowed() throws IOException {
    Files.createSymbolicLink(sandbox.path("src/a/up"), sandbox.path("src/b"));
    Sandbox.Result refused = sandbox.run("create src/a");
    assertEquals(List.of(66, ""), List.of(refused.exitCode(), refused.out()));
    assertTrue(sandbox.run("create -L src/a").out().contains("XFrom me\n"));

    Files.createSymbolicLink(sandbox.path("src/a/loop"), Path.of("."));
    sandbox
        .run("create -L src/a")
        .is(66, "", "safeshar: cannot pack src/a/loop: it leads back to a folder above it\n");
  }

  @Test
  void namesNeverClimb() throws IOException {
    Sandbox.Result result = sandbox.run("create src/a/../b");
    assertEquals(List.of("b"), paths(result));
    assertEquals("safeshar: src/a/../b is stored as b\n", result.err());
  }

  @Test
  void utf8StaysReadableOnRequestUnlessItCouldDeceive() throws IOException {
    sandbox.file("u/plain", "caf\u00e9\n").file("u/bidi", "a\u202eb\n");
    assertFalse(sandbox.run("create u").out().contains("caf\u00e9"));
    String script = sandbox.run("create --utf8 u").out();
    assertTrue(script.contains("Xcaf\u00e9\n") && !script.contains("\u202e"), script);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "Gr\u00fc\u00dfe-aus-der-fernen-Stadt"})
  void eachPartIsAMessage(String subject) throws IOException, MessagingException {
    sandbox.file("about", "From the author\n# part 7 of 9\n").file("big", "a line\n".repeat(900));
    sandbox
        .run("create --split 8K -o p --description about big --subject " + subject)
        .is(0, "", "");
    try (InputStream part = Files.newInputStream(sandbox.path("p.02"))) {
      MimeMessage message = new MimeMessage(null, part);
      assertEquals(subject + ", part 02/02", message.getSubject());
      assertTrue(message.getContent().toString().startsWith("; From the author\n; # part 7"));
    }
    assertEquals(8, sandbox.run("verify p.02").exitCode());
    assertEquals(0, sandbox.run("verify --require-checks p.02 p.01").exitCode());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "create",
        "create -",
        "create --split 8K src",
        "create --split 100 -o p src",
        "create --exclude [ src",
        "create --subject a\nBcc:b src"
      })
  void rejectsBadUsage(String line) {
    Sandbox.Result result = sandbox.run(line);
    assertEquals(List.of(1, ""), List.of(result.exitCode(), result.out()), result.err());
  }

  private static List<String> paths(Sandbox.Result result) throws IOException {
    Report report = SafeShar.create().read(result.bytes().toByteArray());
    assertEquals(Verdict.VERIFIED, report.verdict(), result.err());
    return report.entries().stream().map(Entry::path).toList();
  }
}
