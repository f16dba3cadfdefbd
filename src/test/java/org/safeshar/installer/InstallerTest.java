package org.safeshar.installer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.sax.BodyContentHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.SafeShar;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.Sandbox;
import org.safeshar.cli.VerdictSamples;
import org.safeshar.integration.SharArchiveInputStream;
import org.safeshar.integration.SharDetector;
import org.safeshar.model.Coverage;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.Disk;
import org.safeshar.testing.Installers;

class InstallerTest extends CommandTest {
  private static final String[] MEMBERS = {
    "d/", "d/f=some text\n", "l->d/f", "setup=#!/bin/sh\ncat > x <<E\nx\nE\n"
  };
  private static final Map<String, String> TREE =
      Map.of(
          "d", "/", "d/f", "some text\n", "l", "-> d/f", "setup", "#!/bin/sh\ncat > x <<E\nx\nE\n");

  private static Report read(byte[] installer) throws IOException {
    return SafeShar.create().read(installer);
  }

  private static byte[] tarball() throws IOException {
    return Installers.gzip(Installers.pack("tar", MEMBERS));
  }

  private Map<String, String> extract(byte[] installer, int exitCode) throws IOException {
    Sandbox.Result result = box.stdin(new ByteArrayInputStream(installer)).run("extract -d out");
    assertEquals(exitCode, result.exitCode(), result.err());
    return Disk.contents(box.path("out"));
  }

  @ParameterizedTest
  @CsvSource({
    "tar,",
    "zip,",
    "cpio,",
    "tar,gz",
    "tar,bzip2",
    "tar,xz",
    "tar,lzma",
    "tar,lz4-framed",
    "cpio,gz"
  })
  void opensEachFormatAndRunsNothingInIt(String format, String compression) throws IOException {
    byte[] packed = Installers.pack(format, MEMBERS);
    assertEquals(
        TREE,
        extract(
            Installers.behind(
                compression == null ? packed : Installers.compress(compression, packed)),
            0));
  }

  @Test
  void theScriptsDigestAndTheCompressorsCrcCoverTheMembers() throws IOException {
    byte[] tar = Installers.pack("tar", MEMBERS);
    assertEquals(Coverage.DIGEST, read(Installers.checked(tar)).files().get(0).coverage());
    assertEquals(Coverage.CHECKSUM, read(Installers.behind(tarball())).files().get(0).coverage());
    assertEquals(Verdict.UNCHECKED, read(Installers.behind(tar)).verdict());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tar", "zip", "cpio"})
  void anyChangedBitOrCutUnderADigestIsDamage(String format) throws IOException {
    byte[] payload = Installers.pack(format, MEMBERS);
    byte[] whole = Installers.checked(payload);
    Random random = new Random(1);
    for (int at = whole.length - payload.length; at < whole.length; at += 1 + random.nextInt(40)) {
      byte[] flipped = whole.clone();
      flipped[at] ^= (byte) (1 << random.nextInt(8));
      for (byte[] harmed : List.of(flipped, Arrays.copyOf(whole, at))) {
        Verdict verdict = read(harmed).verdict();
        assertTrue(verdict == Verdict.DAMAGED || verdict == Verdict.BLOCKED, at + ": " + verdict);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, true", "0, false", "400, true", "400, false"})
  void crlfInTheScriptOrInAllOfTheFileIsUndone(int comments, boolean dataToo) throws IOException {
    String script =
        "#!/bin/sh\n" + "# A comment\n".repeat(comments) + "sed 1,/^exit/d \"$0\" | tar x\nexit\n";
    String data =
        new String(Installers.pack("tar", "a=one\ntwo\r\nthree\n"), StandardCharsets.ISO_8859_1);
    String sent = script.replace("\n", "\r\n") + (dataToo ? data.replace("\n", "\r\n") : data);

    assertEquals(
        Map.of("a", "one\ntwo\r\nthree\n"), extract(sent.getBytes(StandardCharsets.ISO_8859_1), 0));
  }

  @Test
  void whatComesBeforeACutIsDelivered() throws IOException {
    byte[] tar = Installers.pack("tar", "first=1", "second=" + "2".repeat(5000));
    assertEquals("1", extract(Installers.behind(Arrays.copyOf(tar, 2000)), 7).get("first"));
  }

  @Test
  void severalPayloadsGetAFolderEach() throws IOException {
    byte[] between = "\n__MORE__\n".getBytes(StandardCharsets.US_ASCII);
    byte[] installer =
        Installers.behind(
            Installers.gzip(Installers.pack("tar", "a=1")),
            between,
            Installers.pack("zip", "a=2"),
            new byte[100]);
    assertEquals(
        Map.of("payload-1", "/", "payload-1/a", "1", "payload-2", "/", "payload-2/a", "2"),
        extract(installer, 0));
  }

  @Test
  void theLastListingWinsAndAHardLinkIsACopy() throws IOException {
    byte[] tar = Installers.pack("tar", "a=old", "a=new", "a=>a", "b=>a");
    assertEquals(Map.of("a", "new", "b", "new"), extract(Installers.behind(tar), 0));
  }

  @Test
  void dataThatARunThrowsAwayIsOpened() throws IOException {
    assertEquals(TREE, extract(Installers.inside(tarball()), 0));
  }

  @Test
  void aSingleFileBehindTheScriptIsWhatShWouldGive() throws IOException {
    String script = "#!/bin/sh\nsed '1,/^exit$/d' \"$0\" | gunzip > notes\nexit\n";
    byte[] text = Installers.gzip("text\n".getBytes(StandardCharsets.US_ASCII));
    assertEquals(Map.of("notes", "text\n"), extract(Installers.after(script, text), 0));
  }

  @Test
  void whatCannotBeOpenedIsNamed() throws IOException {
    Report report =
        read(Installers.behind("Salted__\0\1\2\3\4\5\6\7".getBytes(StandardCharsets.US_ASCII)));
    assertEquals(Verdict.BLOCKED, report.verdict());
    assertTrue(
        report.findings().stream()
            .anyMatch(
                it ->
                    it.code() == FindingCode.UNSUPPORTED
                        && it.message().contains("encrypted with OpenSSL")));
  }

  @Test
  void aSharWithATarBehindItIsJudgedForItsCommands() throws IOException {
    Report report =
        read(
            Installers.after(VerdictSamples.VERIFIED.replace("exit 0", "make\nexit 0"), tarball()));
    assertEquals(Verdict.BLOCKED, report.verdict());
    assertEquals(Optional.of(Kind.ARCHIVE), report.kind());
  }

  @Test
  void everyCommandOpensIt() throws IOException {
    Files.write(box.path("x.run"), Installers.checked(tarball()));
    assertEquals(0, box.run("extract -d out x.run").exitCode());
    assertEquals("d\nd/f\nl\nsetup\n", box.run("list -1 x.run").out());
    assertEquals("some text\n", box.run("cat -m l x.run").out());
    assertEquals(0, box.run("verify --require-checks --against out x.run").exitCode());
    assertEquals(9, box.run("verify --strict x.run").exitCode());
    box.file("sums", "0".repeat(64) + "  d/f\n");
    assertEquals(7, box.run("verify --manifest sums x.run").exitCode());
    String explained = box.run("explain x.run").out();
    for (String said :
        List.of("would start '/opt/demo/setup", "would ask ", "would touch '/opt/demo'")) {
      assertTrue(explained.contains(said), explained);
    }
    String mail =
        "Subject: x\nContent-Type: application/octet-stream\nContent-Transfer-Encoding: base64\n\n"
            + Base64.getMimeEncoder().encodeToString(Installers.checked(tarball()));
    assertTrue(
        box.stdin(mail)
            .run("filter")
            .out()
            .startsWith("X-Shar-Verdict: verified\nX-Shar-Status: 0\nX-Shar-Kind: installer\n"));
  }

  @Test
  void tikaKnowsAnInstallerByItsStartAndNoOtherScript() throws IOException {
    byte[] noise = new byte[200_000];
    new Random(1).nextBytes(noise);
    Map<byte[], String> types =
        Map.of(
            Installers.checked(Installers.gzip(noise)), "application/x-shar",
            Installers.checked(Installers.gzip(new byte[40 << 20])), "application/x-shar",
            "#!/bin/sh\necho \"usage: $0\"\ncat >a <<E\nx\nE\n".getBytes(StandardCharsets.US_ASCII),
                "application/octet-stream");
    for (Map.Entry<byte[], String> type : types.entrySet()) {
      InputStream in = new ByteArrayInputStream(type.getKey());
      assertEquals(type.getValue(), new SharDetector().detect(in, new Metadata()).toString());
    }
  }

  @Test
  void theAdaptersOpenIt() throws Exception {
    byte[] installer = Installers.checked(tarball());
    try (SharArchiveInputStream in =
        new SharArchiveInputStream(new ByteArrayInputStream(installer))) {
      assertTrue(in.getNextEntry().isDirectory());
      assertEquals("d/f", in.getNextEntry().getName());
    }
    Metadata metadata = new Metadata();
    try (TikaInputStream in = TikaInputStream.get(installer)) {
      new AutoDetectParser().parse(in, new BodyContentHandler(-1), metadata, new ParseContext());
    }
    assertEquals("verified", metadata.get("shar:verdict"));
  }
}
