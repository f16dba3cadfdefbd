package org.safeshar.create;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.Extraction;
import org.safeshar.Input;
import org.safeshar.SafeShar;

/** Archives that {@code create} wrote in releases 392c6f8 (v1) and fc26895 (v2) open whole. */
class ReleasedLayoutsTest {
  @ParameterizedTest
  @CsvSource({
    "v1, plain.shar",
    "v1, packed.shar",
    "v1, split.02 split.01",
    "v2, plain.shar",
    "v2, packed.shar",
    "v2, split.02 split.01"
  })
  void opensWhole(String layout, String names, @TempDir Path out) throws IOException {
    List<Input> inputs =
        Arrays.stream(names.split(" "))
            .map(name -> Input.of(Path.of("testdata/create-" + layout, name)))
            .toList();

    Extraction extraction =
        SafeShar.builder().strict(true).requireChecks(true).build().extract(inputs, out);

    assertEquals(0, extraction.exitCode(), extraction.findings().toString());
    assertEquals(
        "kit kit/README kit/bytes.bin kit/empty kit/src kit/src/run me kit/src/table.txt kit/table",
        String.join(" ", Trees.describe(out).keySet()));
    assertEquals(
        IntStream.range(0, 200)
            .mapToObj(i -> i + " squared is " + i * i + "\n")
            .collect(Collectors.joining()),
        Files.readString(out.resolve("kit/table")));
    byte[] everyByte = new byte[256];
    IntStream.range(0, 256).forEach(i -> everyByte[i] = (byte) i);
    assertArrayEquals(everyByte, Files.readAllBytes(out.resolve("kit/bytes.bin")));
    assertEquals(0755, FileModes.of(out.resolve("kit/src/run me")));
    assertEquals(1_000_000_000_000L, Files.getLastModifiedTime(out.resolve("kit")).toMillis());
  }
}
