package org.safeshar.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.safeshar.SafeShar;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** Shows that ten times the input costs about ten times the time, in one warm JVM. */
final class Scaling {
  private Scaling() {}

  static void run() throws IOException {
    System.out.println(
        "\n| Ten times the | From | Time | Times ten | Growth |\n|---|---|---|---|---|");
    row("payload bytes", 20_000_000, Scaling::payload);
    row("files", 5_000, count -> repeat(count, i -> file("f" + i)));
    row("parts, in reverse order", 500, count -> repeat(count, i -> part(count - i, count)));
    row(
        "messages in a mailbox",
        2_000,
        count -> repeat(count, i -> message("files", file("f" + i))));
  }

  private static String payload(int size) {
    String line = "X" + "word ".repeat(9) + "last\n";
    int lines = size / (line.length() - 1);
    return "sed 's/^X//' >f <<'E'\n"
        + line.repeat(lines)
        + "E\n"
        + check("f", lines * (line.length() - 1));
  }

  private static String file(String name) {
    return "sed 's/^X//' >"
        + name
        + " <<'E'\n"
        + "Xsome text\n".repeat(20)
        + "E\n"
        + check(name, 200);
  }

  private static String check(String name, int size) {
    return "test " + size + " -eq `wc -c <" + name + "` || echo damaged\n";
  }

  private static String part(int number, int count) {
    return message("set, part " + number + "/" + count, file("f" + number));
  }

  private static String message(String subject, String script) {
    return "From sender@example.org Sat May  2 17:53:48 1992\nFrom: sender@example.org\nSubject: "
        + subject
        + "\n\n#!/bin/sh\n"
        + script
        + "exit 0\n\n";
  }

  private static String repeat(int count, Function<Integer, String> piece) {
    return IntStream.range(0, count).mapToObj(piece::apply).collect(Collectors.joining());
  }

  private static void row(String what, int size, Function<Integer, String> archive)
      throws IOException {
    double large = medianSeconds(archive.apply(10 * size), 1);
    double small = medianSeconds(archive.apply(size), 10);
    System.out.printf(
        "| %s | %,d | %.0f ms | %.0f ms | %.1f |%n",
        what, size, small * 1e3, large * 1e3, large / small);
  }

  /** Small inputs are read in batches, so that they pay their share of garbage collection too. */
  private static double medianSeconds(String archive, int batch) throws IOException {
    Path file = Files.createTempFile("scaling", ".shar");
    try {
      Files.writeString(file, archive, StandardCharsets.ISO_8859_1);
      double[] seconds = new double[9];
      for (int i = 0; i < seconds.length; i++) {
        System.gc();
        long start = System.nanoTime();
        for (int j = 0; j < batch; j++) {
          Report report = SafeShar.create().read(file);
          if (report.verdict() != Verdict.VERIFIED) {
            throw new IllegalStateException("not verified: " + report.findings());
          }
        }
        seconds[i] = (System.nanoTime() - start) / 1e9 / batch;
      }
      Arrays.sort(seconds);
      return seconds[seconds.length / 2];
    } finally {
      Files.delete(file);
    }
  }
}
