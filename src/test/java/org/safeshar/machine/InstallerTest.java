package org.safeshar.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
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

  /** Each {@code %s} stands for a line of base64, and its line is repeated for each. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " :: ",
      quoteCharacter = '^',
      textBlock =
          """
          99999 :: echo "%s" | base64 -d | tar xz
          99999 :: base64 -d <<< "%s" | tar xz
          99999 :: readonly P=%s~d=$(mktemp -d)~echo $P | base64 -d | tar xz -C $d
          99999 :: grep '^#DATA:' "$0" | cut -d: -f2 | base64 -d | tar xz~exit~#DATA:%s
          76 :: sudo sh <<'OUT'~base64 -d <<E | tar xz~%s~E~OUT
          76 :: tar xzf <(base64 -d <<E~%s~E~)
          76 :: echo "\\~%s\\~" | base64 -d | tar xz
          76 :: cd $(mktemp -d)~sed -n 's/^## //p' "$0" | base64 -d | tar xz~exit~## %s
          400 :: P+="%s"~echo $P | base64 -d | tar xz
          400 :: cd $(mktemp -d)~echo %s >> p~base64 -d p | tar xz
          """)
  void base64IsFoundWhereverItStandsAndAChangeInItIsDamage(int width, String script)
      throws IOException {
    String text = new BigInteger(80_000, new Random(1)).toString(36);
    byte[] tarball = Installers.gzip(Installers.pack("tar", "f=" + text));
    assertEquals(Map.of("f", text), extract(spread(script, width, tarball), 0));
    tarball[tarball.length / 2] ^= 1;
    assertEquals(Verdict.DAMAGED, read(spread(script, width, tarball)).verdict());
  }

  private static byte[] spread(String script, int width, byte[] data) {
    String encoded = Base64.getMimeEncoder(width, new byte[] {'\n'}).encodeToString(data);
    StringBuilder text = new StringBuilder("#!/bin/bash\n");
    for (String line : script.split("~")) {
      for (String piece : line.contains("%s") ? encoded.split("\n") : new String[] {""}) {
        text.append(line.replace("%s", piece)).append('\n');
      }
    }
    return Installers.after(text.toString());
  }

  @Test
  void base64InAFileThatTheScriptWritesStaysThere() throws IOException {
    String file = "base64 -d <<< " + Base64.getEncoder().encodeToString(tarball()) + "\n";
    assertEquals(
        Map.of("f", file),
        extract(Installers.after("#!/bin/sh\n: $0\ncat > f <<'E'\n" + file + "E\nbase64 f\n"), 0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#!/bin/sh\ntail -c +43 $0 | tar xz; exit # ",
        ":; tail -n +4 \"$0\" | tar xz; exit\r\n@echo off\r\nexit /b\r\n"
      })
  void theDataMayStartInALineOrFollowABatchFile(String script) throws IOException {
    assertEquals(TREE, extract(Installers.after(script, tarball()), 0));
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

  @ParameterizedTest
  @CsvSource({
    "'unhex <<E | tar xz~%s~E', 32, unhex",
    "'echo %s | perl unhex.pl | tar xz', 9999, perl",
    "'sed 1,3d \"$0\" | unhex | gunzip | tar x~exit~%s', 32, unhex",
    "'gpg --decrypt <<E | tar xz~%s~E', 64, gpg"
  })
  void dataInAnUnknownEncodingIsUnsupported(String script, int width, String named)
      throws IOException {
    String lines = HexFormat.of().formatHex(tarball()).replaceAll(".{" + width + "}", "$0\n");
    Report report = readScript(script.replace('~', '\n').formatted(lines));
    assertEquals(Verdict.BLOCKED, report.verdict());
    assertEquals(Optional.of(Kind.INSTALLER), report.kind());
    assertTrue(
        report.findings().stream()
            .anyMatch(it -> it.code() == FindingCode.UNSUPPORTED && it.message().contains(named)),
        report.findings().toString());
  }

  @Test
  void dataThatTheBuiltInsDecodeGivesWhatShWould() throws IOException {
    StringBuilder escapes = new StringBuilder();
    for (byte value : tarball()) {
      escapes.append("\\%03o".formatted(value & 0xFF));
    }
    String hex = HexFormat.of().formatHex(tarball());
    assertEquals(Verdict.VERIFIED, readScript("echo " + hex + " | xxd -r -p | tar xz").verdict());
    assertEquals(
        TREE, extract(Installers.after("#!/bin/sh\nprintf '" + escapes + "' | tar xz\n"), 0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "curl -L https://example.org/%1$s | tar xz",
        "echo https://example.org/%1$s | xargs curl | tar xz",
        "key=%1$s\nfetch $key | tar xz",
        "sed 1,3d $0 | unhex | tar xz\nexit\nAppend your data here.",
        "sed 1,3d $0 | unhex | tar xz\nexit\n%1$.40s\n|%1$38.5s|\n%1$.40s"
      })
  void aScriptThatUnpacksWhatItDoesNotCarryIsNoInstaller(String script) throws IOException {
    assertEquals(Verdict.NO_ARCHIVE, readScript(script.formatted("k".repeat(200))).verdict());
  }

  private static Report readScript(String commands) throws IOException {
    return read(Installers.after("#!/bin/sh\n" + commands + "\n"));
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
        List.of(" 9  run /opt/demo/setup --now", "ask Do you agree?", "write /opt/demo folder")) {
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
