package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.safeshar.testing.Installers.after;
import static org.safeshar.testing.Installers.gzip;
import static org.safeshar.testing.Installers.pack;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.VerdictSamples;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Inspection;
import org.safeshar.model.Kind;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Region;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.Disk;
import org.safeshar.testing.Installers;

/** What the map says of each region, and what follows from that. */
class MapTest extends CommandTest {
  private static final String SCRIPT = "#!/bin/sh\ntail -n +4 \"$0\" | tar xzf -\nexit 0\n";

  private static Inspection inspect(byte[] input) throws IOException {
    return SafeShar.create().inspect(List.of(Input.of("x", input)));
  }

  private static byte[] tarball(String... members) throws IOException {
    return gzip(pack("tar", members));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static byte[] noise(int length) {
    byte[] noise = new byte[length];
    new Random(7).nextBytes(noise);
    noise[0] = 1;
    return noise;
  }

  private static String base64(byte[] data) {
    return Base64.getMimeEncoder(76, bytes("\n")).encodeToString(data) + "\n";
  }

  /** Spells the regions that are no script, with their children in brackets. */
  private static String spell(List<Region> regions) {
    return regions.stream()
        .map(
            region ->
                region.kind() == Region.Kind.SCRIPT
                    ? spell(region.children())
                    : (region.form().isEmpty() ? region.kind().label() : region.form())
                        + " "
                        + region.fate().label()
                        + (region.children().isEmpty() ? "" : "[" + spell(region.children()) + "]"))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static List<String> paths(Report report) {
    return report.files().stream().map(Entry::path).toList();
  }

  private static List<String> leftOut(Report report) {
    return report.findings().stream()
        .filter(finding -> finding.code() == FindingCode.REGION_LEFT_OUT)
        .map(Finding::message)
        .toList();
  }

  @Test
  void aSecondTarInOneStreamIsDelivered() throws IOException {
    Inspection found =
        inspect(after(SCRIPT, gzip(after("", pack("tar", "a=1"), pack("tar", "b=2")))));
    assertEquals("gzip delivered[tar delivered, tar delivered]", spell(found.regions()));
    assertEquals(List.of("payload-1/a", "payload-2/b"), paths(found.report()));
  }

  @Test
  void unknownBytesInAStreamAreNamedThoughItsCrcCoversThem() throws IOException {
    byte[] tar = pack("tar", "a=1");
    Inspection found = inspect(after(SCRIPT, gzip(after("", tar, noise(300)))));
    assertEquals("gzip delivered[tar delivered, unknown left-out]", spell(found.regions()));
    assertEquals(Verdict.UNCHECKED, found.report().verdict());
    assertEquals(
        List.of(
            "left out 300 bytes of unknown data at offset "
                + tar.length
                + " of what the gzip data holds, which no check covers; see --raw"),
        leftOut(found.report()));
  }

  @Test
  void unknownBytesBehindAPayloadCostTheVerdictUnlessADigestCoversThem() throws IOException {
    byte[] data = after("", tarball("a=1"), noise(30_000));
    Report bare = inspect(after(SCRIPT, data)).report();
    assertEquals(Verdict.UNCHECKED, bare.verdict());
    assertEquals(List.of("a"), paths(bare));
    assertTrue(leftOut(bare).get(0).startsWith("left out 30000 bytes of unknown data at offset "));

    byte[] covered = after("", pack("tar", "a=1"), noise(30_000));
    assertEquals(Verdict.VERIFIED, inspect(Installers.checked(covered)).report().verdict());
  }

  @Test
  void textAndPaddingAreHarmless() throws IOException {
    Inspection found =
        inspect(after(SCRIPT, tarball("a=1"), bytes("\nSigned: me\n"), new byte[99]));
    assertEquals(
        "gzip delivered[tar delivered], prose harmless, padding harmless", spell(found.regions()));
    assertEquals(Verdict.VERIFIED, found.report().verdict());
  }

  @Test
  void aTarOfTextWithADamagedHeaderIsNoText() throws IOException {
    byte[] second = pack("tar", "b=words\n");
    second[0] ^= 1;
    Report report = inspect(after(SCRIPT, tarball("a=1"), second)).report();
    assertFalse(report.verdict() == Verdict.VERIFIED, report.findings().toString());
  }

  @Test
  void aPackageIsDeliveredWholeAndNothingIsCarvedOutOfIt() throws IOException {
    byte[] member = tarball("a=1");
    String header = "%-16s%-32s%-10d`\n".formatted("data.tar.gz", "0", member.length);
    byte[] deb = after("!<arch>\n" + header, member, bytes(member.length % 2 == 0 ? "" : "\n"));
    Inspection found = inspect(after("#!/bin/sh\ntail -n +4 $0 > /tmp/p.deb\nexit\n", deb));
    assertEquals("ar delivered", spell(found.regions()));
    assertArrayEquals(deb, found.report().files().get(0).open().readAllBytes());
  }

  @Test
  void aPayloadIsFoundAfterUnknownBytesAndAfterADamagedOneAtAStatedPlace() throws IOException {
    byte[] good = tarball("b=2");
    assertEquals(
        "unknown left-out, gzip delivered[tar delivered]",
        spell(inspect(after(SCRIPT, noise(5000), good)).regions()));

    byte[] bad = tarball("a=1");
    bad[bad.length - 6] ^= 1;
    String script = "#!/bin/sh\nsizes='%d %d'\n".formatted(bad.length, good.length) + SCRIPT;
    Report report = inspect(after(script, bad, good)).report();
    assertEquals(Verdict.DAMAGED, report.verdict());
    assertTrue(paths(report).contains("payload-2/b"), paths(report).toString());
  }

  @Test
  void binaryDataMayStandBetweenCommands() throws IOException {
    byte[] input =
        after(
            "#!/bin/sh\n: <<'END'\n",
            tarball("a=1"),
            bytes("\nEND\ncd /tmp\ntail -n +3 \"$0\" | tar xzf -\n"));
    Inspection found = inspect(input);
    assertEquals(1, found.regions().size());
    assertEquals("gzip delivered[tar delivered]", spell(found.regions()));
    assertEquals(List.of("a"), paths(found.report()));
  }

  @Test
  void base64GoesOnInTheNextHereDocument() throws IOException {
    String text = base64(tarball("a=" + Base64.getEncoder().encodeToString(noise(900))));
    String script =
        "#!/bin/sh\ncd /tmp\ncat >>p <<E\n%sE\ncat >>p <<E\n%sE\nbase64 -d p | tar xz\n"
            .formatted(text.substring(0, 5 * 77), text.substring(5 * 77));
    Inspection found = inspect(bytes(script));
    assertEquals(
        "base64 delivered[gzip delivered[tar delivered]], base64, continued delivered",
        spell(found.regions()));
    assertEquals(Verdict.VERIFIED, found.report().verdict());
  }

  /** A word of four letters after a full last line could be the data's last digits. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "cd /tmp\nbase64 -d <<DATA | tar xz\n%s\nDATA\n",
        "cd /tmp\nP='%s'\necho \"$P\" | base64 -d | tar xz\nexit\n",
        "sed 1,3d $0 | base64 -d | tar xz -C /tmp\nexit\n%s\ndone\n"
      })
  void aWordAfterBase64IsNoPartOfIt(String script) throws IOException {
    byte[] tarball = tarball("a=1");
    for (int length = 2; tarball.length % 57 != 0; length++) {
      tarball = tarball("a=" + Base64.getEncoder().encodeToString(noise(length)));
    }
    Report report =
        inspect(bytes("#!/bin/sh\n" + script.formatted(base64(tarball).strip()))).report();
    assertEquals(Verdict.VERIFIED, report.verdict(), report.findings().toString());
  }

  /** {@code %s} stands for the lines of base64, which are joined by the text before {@code ::}. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        " ::echo '%s' | tr -d ' ' | base64 -d | tar xz",
        "\\n::printf '%s\\n' | base64 -d | tar xz",
        "::SUM=HEX\nP=%s\necho $P | base64 -d | tar xz",
        "::SUM=HEX P=%s\necho $P | base64 -d | tar xz",
        "\n::: HEX\nP='%s'\necho $P | base64 -d | tar xz",
        "\n::base64 -d <<E >/tmp/averylongnameforthepayload\n%s\nE\ntar xzf /tmp/aver*",
        "\n::f() { sed 1,/^__D/d \"$1\" | base64 -d | tar xz; exit; }\nf \"$0\"\n__DATA__\n%s"
      })
  void base64IsToldFromTheLongWordsAroundIt(String row) throws IOException {
    String[] parts = row.replace("HEX", "0123456789abcdef".repeat(4)).split("::", 2);
    String lines = base64(tarball("a=" + Base64.getEncoder().encodeToString(noise(900))));
    String script = parts[1].formatted(lines.strip().replace("\n", parts[0]));
    Inspection found = inspect(bytes("#!/bin/sh\ncd /tmp\n" + script + "\n"));
    assertEquals("base64 delivered[gzip delivered[tar delivered]]", spell(found.regions()));
    assertEquals(Verdict.VERIFIED, found.report().verdict());
  }

  @Test
  void twoWordsOnOneLineAreTwoPayloads() throws IOException {
    Base64.Encoder encoder = Base64.getEncoder();
    String script =
        "#!/bin/sh\ncd /tmp\nfor p in %s %s; do echo $p | base64 -d | tar xz; done\n"
            .formatted(
                encoder.encodeToString(tarball("a=1")), encoder.encodeToString(tarball("b=2")));
    assertEquals(List.of("payload-1/a", "payload-2/b"), paths(inspect(bytes(script)).report()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#!/bin/csh -f", "#!/usr/bin/pdksh", "#!/bin/busybox sh"})
  void theScriptMayBeForAnyShell(String firstLine) throws IOException {
    byte[] installer = after(SCRIPT.replace("#!/bin/sh", firstLine), tarball("a=1"));
    assertEquals(List.of("a"), paths(inspect(installer).report()));
  }

  @Test
  void aWordTooLongToParseIsStillOpened() throws IOException {
    String word = Base64.getEncoder().encodeToString(gzip(after("", noise(30_000))));
    Report report =
        SafeShar.builder()
            .limits(Limits.defaults().with(Limit.VARIABLE, 10_000))
            .build()
            .read(bytes("#!/bin/sh\necho " + word + " | base64 -d | gunzip > /tmp/f\n"));
    assertEquals(Verdict.UNCHECKED, report.verdict(), report.findings().toString());
    assertEquals(30_000, report.files().get(0).size());
  }

  @Test
  void dataThatHoldsItselfIsOpenedOnlySoDeep() throws IOException {
    byte[] nested = tarball("a=1");
    for (int i = 0; i < 6; i++) {
      nested = gzip(after("", pack("tar", "a=1"), nested));
    }
    Report report = inspect(after(SCRIPT, nested)).report();
    assertEquals(Verdict.UNCHECKED, report.verdict());
    assertEquals(1, leftOut(report).size());
  }

  @Test
  void dataBehindASharIsLeftOutWithAWarning() throws IOException {
    byte[] tarball = tarball("a=1");
    Report report = inspect(after(VerdictSamples.VERIFIED, tarball)).report();
    assertEquals(Verdict.UNCHECKED, report.verdict());
    assertEquals(Kind.ARCHIVE, report.kind().orElseThrow());
    assertTrue(leftOut(report).get(0).startsWith("left out " + tarball.length + " bytes of gzip"));
    assertEquals(
        Verdict.VERIFIED,
        inspect(after(VerdictSamples.VERIFIED + "-- \nMe\0\n", new byte[9])).report().verdict());
  }

  @Test
  void eachHereDocumentOfASharHasItsOwnFate() throws IOException {
    String shar = "Hi.\n#!/bin/sh\ncat >a <<E\n1\nE\ncat >../b <<E\n2\nE\nexit\nBye.\n";
    List<Region> regions = inspect(bytes(shar)).regions();
    assertEquals(
        "prose harmless, here-document delivered, here-document left-out, prose harmless",
        spell(regions));
    assertEquals(Region.Fate.RUN, regions.get(1).fate());
  }

  @Test
  void rawGivesTheRegionsAndRefusesNoMember() throws IOException {
    byte[] tarball = tarball("../out=1", ".git/hooks/x=2", "l->/etc", "a=3");
    String script = SCRIPT.replace("+4", "+5") + "__DATA__\n";
    Files.write(box.path("x.run"), after(script, tarball, bytes("\nThe end\n")));
    assertEquals(9, box.run("verify x.run").exitCode());
    assertEquals(0, box.run("extract --raw -d out x.run").exitCode());
    assertArrayEquals(tarball, Files.readAllBytes(box.path("out/02-packed.tar.gz")));
    Files.delete(box.path("out/02-packed.tar.gz"));
    assertEquals(
        Map.of("01-script.sh", script, "03-prose", "\nThe end\n"), Disk.contents(box.path("out")));
  }

  @Test
  void explainOpensWithTheMap() throws IOException {
    box.file("x.shar", "Hello.\n#!/bin/sh\ncat >a <<E\n1\nE\ncat >../b <<E\n2\nE\nexit\n");
    String explained = box.run("explain x.shar").out();
    assertTrue(
        explained.startsWith(
            """
            map of x.shar:
              line 1   7 B  prose                            harmless
              line 2  48 B  sh script with 2 here-documents  run
              line 7   4 B    here-document                  left out
            """),
        explained);
  }
}
