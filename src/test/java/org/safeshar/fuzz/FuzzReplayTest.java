package org.safeshar.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Gives every target each file in {@code testdata}, where fuzzing saves what it finds. */
class FuzzReplayTest {
  private static final List<ThrowingConsumer<byte[]>> TARGETS =
      List.of(
          ParserFuzzer::fuzzerTestOneInput,
          PipelineFuzzer::fuzzerTestOneInput,
          ShellFuzzer::fuzzerTestOneInput,
          SedFuzzer::fuzzerTestOneInput,
          UudecodeFuzzer::fuzzerTestOneInput,
          InstallerFuzzer::fuzzerTestOneInput,
          MilterFuzzer::fuzzerTestOneInput);

  static List<Path> inputs() throws IOException {
    return Seeds.filesIn("testdata");
  }

  @Test
  void theMadeSeedsPassToo() throws IOException {
    for (byte[] seed : InstallerFuzzer.seeds()) {
      assertDoesNotThrow(() -> InstallerFuzzer.fuzzerTestOneInput(seed));
    }
    for (byte[] seed : MilterFuzzer.seeds()) {
      assertDoesNotThrow(() -> MilterFuzzer.fuzzerTestOneInput(seed));
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void everyTargetKeepsItsPromises(Path input) throws IOException {
    byte[] data = Files.readAllBytes(input);

    TARGETS.forEach(target -> assertDoesNotThrow(() -> target.accept(data)));
  }
}
