package org.safeshar.codec;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.model.Limits;

/** Data and budgets for the tests of codecs and formats. */
public final class CodecSamples {
  private CodecSamples() {}

  public static Budget budget() {
    return new Budget(Limits.defaults());
  }

  /** Returns random bytes with runs of zeros, which uuencode turns into blanks. */
  public static byte[] data(Random random, int length) {
    byte[] data = new byte[length];
    random.nextBytes(data);
    for (int runs = length / 40; runs > 0; runs--) {
      int from = random.nextInt(length);
      Arrays.fill(data, from, Math.min(length, from + random.nextInt(60)), (byte) 0);
    }
    return data;
  }

  public static String uuencode(byte[] data, UuHeader header, boolean encodeName)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    UuEncoder.encode(new ByteArrayInputStream(data), out, header, encodeName);
    return out.toString(StandardCharsets.ISO_8859_1);
  }

  public static Bytes join(Bytes... pieces) {
    BytesBuilder joined = BytesBuilder.uncharged(budget());
    for (Bytes piece : pieces) {
      joined.append(piece);
    }
    return joined.build();
  }

  /** Returns what a real tool prints with a file as its standard input. */
  public static byte[] outputOf(Path input, String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectInput(input.toFile()).start();
    try (InputStream out = process.getInputStream()) {
      return out.readAllBytes();
    }
  }
}
