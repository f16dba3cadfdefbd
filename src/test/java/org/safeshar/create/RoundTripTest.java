package org.safeshar.create;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.ArchiveWriter;
import org.safeshar.Extraction;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Verdict;
import org.safeshar.testing.RealTools;

/** Random trees come back the same from safeshar, dash and bash, with their parts shuffled. */
class RoundTripTest {
  private static final int PART_SIZE = 7000;

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void safesharUnpacksAndVerifies(int seed) throws IOException {
    List<Input> inputs = pack(seed).stream().map(Input::of).toList();
    SafeShar safeShar = SafeShar.builder().requireChecks(true).strict(true).build();

    Extraction extraction = safeShar.extract(inputs, folder.resolve("out"));

    assertEquals(0, extraction.exitCode(), extraction.report().findings().toString());
    for (Entry file : extraction.report().files()) {
      assertEquals(Coverage.DIGEST, file.coverage(), file.path());
    }
    assertSameTree("out");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void partsMayReachSafesharInSeparateRuns(int seed) throws IOException {
    List<Path> parts = pack(seed);
    assertTrue(parts.size() > 1);
    for (int i = 0; i < parts.size(); i++) {
      Extraction extraction =
          SafeShar.create().extract(List.of(Input.of(parts.get(i))), folder.resolve("out"));
      Verdict expected = i == parts.size() - 1 ? Verdict.VERIFIED : Verdict.INCOMPLETE;
      assertEquals(expected, extraction.report().verdict());
      assertEquals(expected.exitCode(), extraction.exitCode(), extraction.findings().toString());
    }
    assertSameTree("out");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void shellsUnpack(int seed) throws IOException, InterruptedException {
    RealTools.require("dash", "bash", "uudecode", "gzip");
    List<Path> parts = pack(seed);
    for (String shell : List.of("dash", "bash")) {
      Path out = Files.createDirectory(folder.resolve(shell));
      for (Path part : parts) {
        assertEquals(0, RealTools.shell(shell, Files.readAllBytes(part), out).status(), shell);
      }
      assertSameTree(shell);
    }
  }

  private void assertSameTree(String name) throws IOException {
    assertEquals(Trees.describe(folder.resolve("in")), Trees.describe(folder.resolve(name)), name);
  }

  /** Packs a random tree. The seed's lowest bits go through every mix of the options. */
  private List<Path> pack(int seed) throws IOException {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Trees.grow(folder.resolve("in"), random);
    boolean split = (seed & 1) != 0;
    ArchiveWriter.Builder builder =
        ArchiveWriter.builder().compress((seed & 2) != 0).base64((seed & 4) != 0);
    Path whole = folder.resolve("whole");
    List<Path> parts = new ArrayList<>();
    try (OutputStream out = Files.newOutputStream(whole);
        ArchiveWriter writer =
            split ? builder.openParts(folder.resolve("part"), PART_SIZE) : builder.open(out)) {
      writer.add(folder.resolve("in"), ".");
      parts.addAll(writer.finish());
    }
    for (Path part : parts) {
      assertTrue(Files.size(part) <= PART_SIZE);
    }
    if (!split) {
      parts.add(whole);
    }
    for (Path part : parts) {
      Files.readAllLines(part, StandardCharsets.US_ASCII).forEach(RoundTripTest::assertSafeInMail);
    }
    Collections.shuffle(parts, random);
    return parts;
  }

  private static void assertSafeInMail(String line) {
    assertTrue(line.matches("(?!From |[.~])([\t -~]{0,249}[!-~])?"), line);
  }
}
