package org.safeshar.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.Extraction;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.codec.CodecSamples;
import org.safeshar.model.Coverage;
import org.safeshar.model.Finding;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.Installers;
import org.safeshar.testing.RealTools;

/** What a user gets for payloads that are odd or damaged. */
class PayloadsTest {
  @TempDir Path scratch;

  private static Report read(byte[] input) throws IOException {
    return SafeShar.create().read(input);
  }

  private static String noise(int length) {
    return Base64.getEncoder().encodeToString(CodecSamples.data(new Random(3), length));
  }

  private static List<String> failedPaths(Report report) {
    return report.findings().stream()
        .filter(
            finding ->
                finding.path() != null
                    && finding.code().verdict().equals(Optional.of(Verdict.DAMAGED)))
        .map(Finding::path)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tar", "zip", "cpio"})
  void aMemberThatIsCutShortIsFailedUnderItsFinalName(String format) throws IOException {
    byte[] archive = Installers.pack(format, "./d/whole=text", "./d/cut=" + noise(9000));
    byte[] cut = Arrays.copyOf(archive, archive.length / 2);
    Report report = SafeShar.builder().stripComponents(1).build().read(Installers.checked(cut));
    assertEquals(Verdict.DAMAGED, report.verdict());
    assertEquals(List.of("cut"), failedPaths(report));
    assertEquals(
        Coverage.NONE,
        report.entries().stream()
            .filter(entry -> entry.path().equals("cut"))
            .findAny()
            .orElseThrow()
            .coverage());
  }

  @Test
  void soIsAFileThatADecompressorWrote() throws IOException {
    byte[] cut = Arrays.copyOf(Installers.gzip(noise(9000).getBytes(StandardCharsets.UTF_8)), 3000);
    String shar =
        "# This is a shell archive.\nbase64 -d <<E | gunzip > f\n"
            + Base64.getEncoder().encodeToString(cut)
            + "\nE\nmv f g\n";
    assertEquals(List.of("g"), failedPaths(read(Installers.after(shar))));
  }

  @Test
  void aSparseFileOfGigabytesStaysSparse() throws Exception {
    RealTools.require("tar");
    String script = "echo start > disk; truncate -s 3G disk; echo end >> disk; tar cSzf - disk";
    String packed =
        RealTools.shell("sh", script.getBytes(StandardCharsets.UTF_8), scratch).stdout();
    byte[] installer = Installers.behind(packed.getBytes(StandardCharsets.ISO_8859_1));
    Extraction result =
        SafeShar.create().extract(List.of(Input.of("in", installer)), scratch.resolve("out"));
    assertEquals(0, result.exitCode(), result.report().findings().toString());
    String look =
        "head -c 6 out/disk; tail -c 4 out/disk; stat -c %s out/disk; [ $(stat -c %b out/disk) -lt 999 ]";
    assertEquals(
        new RealTools.Result("start\nend\n3221225476\n", 0),
        RealTools.shell("sh", look.getBytes(StandardCharsets.UTF_8), scratch));
    assertEquals(
        Verdict.OVER_LIMIT,
        SafeShar.builder().limits(Limits.mail()).build().read(installer).verdict());
  }

  @Test
  void copiesOfAMemberAreHeldToTheLimitOnOutput() throws IOException {
    String packed =
        Base64.getEncoder()
            .encodeToString(Installers.gzip(Installers.pack("tar", "f=" + "x".repeat(100_000))));
    String shar = "# This is a shell archive.\nbase64 -d <<E | tar xzf -\n" + packed + "\nE\n";
    SafeShar tight =
        SafeShar.builder()
            .limits(Limits.defaults().with(Limit.RATIO, 0).with(Limit.OUTPUT, 150_000))
            .build();
    assertEquals(Verdict.VERIFIED, tight.read(Installers.after(shar)).verdict());
    assertEquals(Verdict.OVER_LIMIT, tight.read(Installers.after(shar + "cp f g\n")).verdict());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void crlfIsRepairedInAPayloadOnlyIfThatWasChangedToo(boolean changed) throws IOException {
    String tar =
        new String(
            Installers.pack("tar", changed ? "f=a\nb\n" : "f=a\r\nb\r\n"),
            StandardCharsets.ISO_8859_1);
    String script = "#!/bin/sh\r\ntail -n +4 \"$0\" | tar xf -\r\nexit 0\r\n";
    Report report =
        read(
            (script + (changed ? tar.replace("\n", "\r\n") : tar))
                .getBytes(StandardCharsets.ISO_8859_1));
    assertEquals(
        changed ? "a\nb\n" : "a\r\nb\r\n",
        new String(report.entries().get(0).open().readAllBytes(), StandardCharsets.UTF_8));
  }

  @Test
  void aZipNameFromDosIsInCodePage437() throws IOException {
    String zip =
        new String(Installers.pack("zip", "caf?=x"), StandardCharsets.ISO_8859_1)
            .replace("caf?", "caf\202");
    Report report = read(Installers.behind(zip.getBytes(StandardCharsets.ISO_8859_1)));
    assertEquals("café", report.entries().get(0).path());
  }
}
