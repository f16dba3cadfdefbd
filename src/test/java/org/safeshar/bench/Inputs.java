package org.safeshar.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** The seeded files that the benchmarks pack. */
final class Inputs {
  private static final String[] WORDS =
      "the quick brown fox jumps over a lazy dog while seven wizards box jugs of liquor".split(" ");

  private Inputs() {}

  static void writeText(Path file, long size, Random random) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      for (long written = 0; written < size; ) {
        StringBuilder line = new StringBuilder(random.nextInt(4) == 0 ? "\t" : "");
        for (int words = 1 + random.nextInt(12); words > 0; words--) {
          line.append(WORDS[random.nextInt(WORDS.length)]).append(words > 1 ? ' ' : '\n');
        }
        out.write(line.toString().getBytes(StandardCharsets.US_ASCII));
        written += line.length();
      }
    }
  }

  static void writeTexts(Path folder, int count, int size) throws IOException {
    Random random = new Random(count);
    for (int i = 0; i < count; i++) {
      writeText(folder.resolve("file" + i + ".txt"), size, random);
    }
  }

  static void writeBinary(Path file, int mebibytes) throws IOException {
    Random random = new Random(mebibytes);
    byte[] block = new byte[1 << 20];
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < mebibytes; i++) {
        random.nextBytes(block);
        out.write(block);
      }
    }
  }
}
