package org.safeshar.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.testing.RealTools;

class UuEncoderTest {
  @Test
  void givesTheBytesOfGnuUuencode(@TempDir Path folder) throws IOException {
    RealTools.require("uuencode");
    Random random = new Random(4);
    for (int length : new int[] {0, 1, 2, 44, 45, 46, 46_080, 100_001}) {
      byte[] data = CodecSamples.data(random, length);
      Path file = Files.write(folder.resolve("data"), data);
      for (String flags : List.of("--", "-m", "-e", "-me")) {
        byte[] real = CodecSamples.outputOf(file, "uuencode", flags, "my name");
        String expected = new String(real, StandardCharsets.ISO_8859_1);
        // The real tool takes the mode from its umask.
        int mode = Integer.parseInt(expected.split(" ", 3)[1], 8);
        UuHeader header = new UuHeader(flags.contains("m"), mode, "my name");
        assertEquals(expected, CodecSamples.uuencode(data, header, flags.contains("e")));
      }
    }
  }

  @Test
  void aLineFeedInANameMustBeEncoded() throws IOException {
    UuHeader header = new UuHeader(false, 0644, "a\nb");
    assertEquals(
        "begin-encoded 644 YQpi\n`\nend\n", CodecSamples.uuencode(new byte[0], header, true));
    assertThrows(
        IllegalArgumentException.class, () -> CodecSamples.uuencode(new byte[0], header, false));
  }
}
