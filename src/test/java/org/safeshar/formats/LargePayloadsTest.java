package org.safeshar.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.SafeShar;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.bytes.Sha256;
import org.safeshar.cli.Main;
import org.safeshar.codec.CodecSamples;
import org.safeshar.codec.Ending;
import org.safeshar.model.Entry;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.RealTools;

/** Payloads that are decoded on several threads, and that are too large to be kept. */
class LargePayloadsTest {
  // The members are not in the order of their names, which is the order of entries.
  private static final String TREE =
      "mkdir src; cd src; for i in 7 3 9 1 5 2 8 4 6; do seq ${i}000000 ${i}900000 > f$i; echo f$i; done > ../order;"
          + " echo small > licence; echo licence >> ../order; tar cf ../tar -T ../order; cd ..;"
          + " printf '#!/bin/sh\\ntail -n +4 \"$0\" | tar xf -\\nexit\\n' > head;"
          + " { cat head; zstd -1 < tar; } > zstd.run; { cat head; pzstd -1 -c tar; } > frames.run;"
          + " { printf '#!/bin/sh\\nunzip -q \"$0\"\\nexit\\n'; cd src; zip -q1 - -@ < ../order | cat; } > zip.run";

  @TempDir static Path scratch;

  @BeforeAll
  static void pack() throws Exception {
    RealTools.require("tar", "zip", "zstd", "pzstd", "xz");
    shell(TREE);
  }

  private static String shell(String script) throws Exception {
    RealTools.Result result =
        RealTools.shell("sh", script.getBytes(StandardCharsets.UTF_8), scratch);
    assertEquals(0, result.status(), script + "\n" + result.stdout());
    return result.stdout();
  }

  @ParameterizedTest
  @CsvSource({
    "XZ, xz -0 --block-size=700000",
    "XZ, xz -0 -T2 --block-size=700000 --check=sha256",
    "ZSTD, split -b 700000 --filter='zstd -1'",
    "GZIP, split -b 2000000 --filter='gzip -1'"
  })
  void noResultDependsOnTheNumberOfCores(Format format, String packer) throws Exception {
    byte[] whole = shell("head -c 4000000 tar | " + packer).getBytes(StandardCharsets.ISO_8859_1);
    Random random = new Random(5);
    for (int round = 0; round < 5; round++) {
      byte[] data = round == 1 ? Arrays.copyOf(whole, whole.length * 2 / 3) : whole.clone();
      data[20 + random.nextInt(data.length - 20)] ^= (byte) (round > 1 ? 16 : 0);
      List<List<Object>> results = new ArrayList<>();
      for (int cores : List.of(1, 2, 5)) {
        Budget budget = CodecSamples.budget();
        budget.addInput(data.length);
        Decompressed result =
            new Decompression(format, budget).decode(Bytes.of(data), false, cores);
        results.add(
            List.of(
                result.ending(),
                result.problem(),
                result.seams(),
                Sha256.of(result.bytes().open())));
      }
      assertEquals(Collections.nCopies(3, results.get(0)), results);
      assertEquals(round == 0, results.get(0).get(0) == Ending.COMPLETE);
      assertEquals(
          round == 0,
          shell("head -c 4000000 tar | sha256sum").startsWith((String) results.get(0).get(3)));
    }
  }

  @Test
  void makeselfPaysForItsPayloadOnce() throws Exception {
    RealTools.require("makeself");
    Files.write(Files.createDirectory(scratch.resolve("noise")).resolve("f"), noise());
    shell("makeself --zstd --complevel 1 noise made.run Demo true");
    long once = Files.size(scratch.resolve("made.run")) + (1 << 20);
    SafeShar tight = SafeShar.builder().limits(Limits.defaults().with(Limit.TOTAL, once)).build();
    Report report = tight.read(scratch.resolve("made.run"));
    assertEquals(Verdict.VERIFIED, report.verdict(), report.findings().toString());
  }

  private static byte[] noise() {
    byte[] noise = new byte[20 << 20];
    new Random(4).nextBytes(noise);
    return noise;
  }

  @Test
  void aLimitStopsTheThreads() throws Exception {
    Bytes frames = Bytes.ofLatin1(shell("pzstd -1 -c tar"));
    Budget budget = new Budget(Limits.defaults().with(Limit.OUTPUT, 3 << 20));
    assertThrows(
        LimitException.class, () -> new Decompression(Format.ZSTD, budget).decode(frames, true, 4));
    assertTrue(
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(thread -> thread.getName().equals("safeshar decoder")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"zstd.run", "frames.run", "zip.run"})
  void entriesCanBeOpenedInAnyOrderAfterTheJob(String installer) throws IOException {
    Report report = SafeShar.create().read(scratch.resolve(installer));
    assertEquals(10, report.entries().size());
    for (Entry entry : report.entries()) {
      byte[] expected = Files.readAllBytes(scratch.resolve("src").resolve(entry.path()));
      assertArrayEquals(expected, entry.open().readAllBytes(), entry.path());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"zstd.run", "zip.run"})
  void aSmallHeapAndNoTemporaryFolderAreEnough(String installer) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes =
        Arrays.stream(System.getProperty("java.class.path").split(":"))
            .map(path -> Path.of(path).toAbsolutePath().toString())
            .collect(Collectors.joining(":"));
    String safeshar =
        "s() { TMPDIR=/none '%s' -Xmx32m -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=/none -cp '%s' %s \"$@\" %s; }\n"
            .formatted(java, classes, Main.class.getName(), installer);
    shell(
        safeshar
            + "exec 2>&1; set -e; rm -rf out; s extract -d out; diff -r src out; s extract -d out;"
            + " s cat -m f6 | cmp - src/f6; s list --sha256 > sums; cd src; sha256sum -c ../sums");
  }
}
