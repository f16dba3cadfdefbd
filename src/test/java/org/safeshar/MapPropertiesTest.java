package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.safeshar.testing.Installers.after;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Layout;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.outline.data.Span;
import org.safeshar.testing.Installers;
import org.safeshar.testing.Outlines;

/** Generated installers, whole and damaged. {@code -Dinstallers=N} makes more of them. */
class MapPropertiesTest {
  private static final int ROUNDS = Integer.getInteger("installers", 250);

  /**
   * A generated installer.
   *
   * @param dataStart where its data starts, which runs to the end unless it is in a here-document
   * @param files the content of each member
   */
  private record Sample(byte[] bytes, int dataStart, boolean encoded, Set<String> files) {}

  private static Sample sample(Random random) throws IOException {
    Set<String> files = new HashSet<>();
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      data.writeBytes(payload(random, files));
      data.writeBytes(
          List.of(new byte[0], new byte[0], new byte[40], after("\n__NEXT__\n"))
              .get(random.nextInt(4)));
    }
    String lines = Base64.getMimeEncoder(76, after("\n")).encodeToString(data.toByteArray()) + "\n";
    String above = "#!/bin/sh\ncd /tmp\n";
    int form = random.nextInt(6);
    String script =
        above
            + switch (form) {
              case 0 -> "base64 -d <<E >p\n";
              case 1 -> "sed 1,/^exit/d \"$0\" | base64 -d >p\nexit\n";
              case 2 -> "sed -n 's/^# //p' \"$0\" | base64 -d >p\nexit\n";
              default -> "sed 1,/^exit/d \"$0\" >p\nexit\n";
            };
    byte[] carried =
        switch (form) {
          case 0 -> after(lines + "E\nexit\n");
          case 1 -> after(lines);
          case 2 -> after(lines.replaceAll("(?m)^", "# "));
          default -> data.toByteArray();
        };
    return new Sample(after(script, carried), script.length(), form < 3, files);
  }

  private static byte[] payload(Random random, Set<String> files) throws IOException {
    ByteArrayOutputStream archives = new ByteArrayOutputStream();
    boolean zip = random.nextInt(5) == 0;
    for (int count = zip ? 1 : 1 + random.nextInt(2); count > 0; count--) {
      String content = Long.toString(random.nextLong()).repeat(1 + random.nextInt(40));
      files.add(content);
      String format = zip ? "zip" : random.nextInt(4) == 0 ? "cpio" : "tar";
      archives.writeBytes(Installers.pack(format, "f=" + content));
    }
    String compression = List.of("gz", "gz", "bzip2").get(random.nextInt(3));
    return zip ? archives.toByteArray() : Installers.compress(compression, archives.toByteArray());
  }

  private static byte[] junk(Random random) {
    byte[] junk = new byte[1 + random.nextInt(300)];
    random.nextBytes(junk);
    junk[random.nextInt(junk.length)] = 2;
    return junk;
  }

  private static byte[] inserted(byte[] whole, int at, byte[] more) {
    return after("", Arrays.copyOf(whole, at), more, Arrays.copyOfRange(whole, at, whole.length));
  }

  private static byte[] flipped(byte[] whole, int at, Random random) {
    byte[] flipped = whole.clone();
    flipped[at] ^= (byte) (1 << random.nextInt(8));
    return flipped;
  }

  /** The sample itself, and damage anywhere in it. */
  private static List<byte[]> variants(Sample sample, Random random) {
    byte[] whole = sample.bytes();
    return List.of(
        whole,
        Arrays.copyOf(whole, random.nextInt(whole.length)),
        flipped(whole, random.nextInt(whole.length), random),
        flipped(whole, random.nextInt(sample.dataStart()), random),
        inserted(whole, random.nextInt(whole.length), junk(random)),
        inserted(whole, random.nextInt(whole.length), after("'\n")),
        inserted(whole, 0, after("Save this as a file.\n")));
  }

  private static void assertTiles(List<Span> spans, Bytes content, String which) {
    long covered = 0;
    for (Span span : spans) {
      assertEquals(covered, span.start(), which);
      assertTrue(span.end() > covered, which);
      assertEquals(-1, content.slice(covered, span.end()).mismatch(span.bytes()), which);
      if (!span.children().isEmpty()) {
        assertTiles(span.children(), span.content(), which);
      }
      covered = span.end();
    }
    assertEquals(content.length(), covered, which);
  }

  @Test
  void childrenCoverTheirParentWithNoGap() throws IOException {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      for (byte[] input : variants(sample(random), random)) {
        Document document = new Document("input", Bytes.of(input), 1, "", "");
        try (Budget budget = new Budget(Limits.defaults())) {
          assertTiles(Outlines.of(document, budget).spans(), document.text(), "seed " + seed);
        }
      }
    }
  }

  @Test
  void theRawFilesInTheOrderOfTheirNamesAreTheInput() throws IOException {
    SafeShar raw = SafeShar.builder().layout(Layout.RAW).build();
    for (int seed = 0; seed < ROUNDS / 4; seed++) {
      Random random = new Random(seed);
      for (byte[] input : variants(sample(random), random)) {
        Report report = raw.read(input);
        if (report.verdict() == Verdict.NO_ARCHIVE || has(report, FindingCode.INPUT_REPAIRED)) {
          continue;
        }
        List<Entry> files = new ArrayList<>(report.files());
        files.sort((one, other) -> one.path().compareTo(other.path()));
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (Entry file : files) {
          file.open().transferTo(joined);
        }
        assertArrayEquals(input, joined.toByteArray(), "seed " + seed);
      }
    }
  }

  @Test
  void aWholeInstallerGivesEveryMember() throws IOException {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Sample sample = sample(new Random(seed));
      Report report = SafeShar.create().read(sample.bytes());
      assertEquals(Verdict.VERIFIED, report.verdict(), seed + ": " + report.findings());
      assertEquals(sample.files(), contents(report), "seed " + seed);
    }
  }

  @Test
  void noByteOfADamagedInstallerIsLeftOutUnderVerified() throws IOException {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      Sample sample = sample(random);
      byte[] whole = sample.bytes();
      int length = whole.length - sample.dataStart();
      for (int i = 0; i < 3; i++) {
        // A time stamp or a marker may change without loss.
        int at = sample.dataStart() + random.nextInt(length);
        Report report = SafeShar.create().read(flipped(whole, at, random));
        if (report.verdict() == Verdict.VERIFIED) {
          assertEquals(sample.files(), contents(report), "seed " + seed + ", byte " + at);
        }
      }
      int at = sample.encoded() ? whole.length : whole.length - random.nextInt(length + 1);
      Report report = SafeShar.create().read(inserted(whole, at, junk(random)));
      assertFalse(report.verdict() == Verdict.VERIFIED, "seed " + seed + ", junk at " + at);
    }
  }

  private static boolean has(Report report, FindingCode code) {
    return report.findings().stream().anyMatch(finding -> finding.code() == code);
  }

  private static Set<String> contents(Report report) throws IOException {
    Set<String> contents = new HashSet<>();
    for (Entry file : report.files()) {
      contents.add(new String(file.open().readAllBytes(), StandardCharsets.UTF_8));
    }
    return contents;
  }
}
