package org.safeshar.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.safeshar.SafeShar;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** Measures what ten times the input costs, through the command and in one warm JVM. */
final class Scaling {
  private static final int ROUNDS = 7;

  private static final String INSTALLER =
      "printf '#!/bin/sh\\ntail -n +4 \"$0\" | tar xzf -\\nexit 0\\n'; tar czf - .";

  private final Bench bench;

  Scaling(Bench bench) {
    this.bench = bench;
  }

  void run() throws IOException, InterruptedException {
    System.out.println("\n| Ten times the | From | The command | The library, warm |");
    System.out.println("|---|---|---|---|");
    row("payload bytes", 20_000_000, Scaling::payload);
    row("files", 500, Scaling::files);
    row("files", 5_000, Scaling::files);
    packedRow("files in a GNU shar", 5_000, "shar -q *");
    packedRow("files in an installer", 25_000, INSTALLER);
    row("parts, in reverse order", 500, count -> repeat(count, i -> part(count - i, count)));
    row("messages in a mailbox", 200, Scaling::mailbox);
    row("messages in a mailbox", 2_000, Scaling::mailbox);
  }

  private static String files(int count) {
    return repeat(count, i -> file("f" + i));
  }

  private static String mailbox(int count) {
    return repeat(count, i -> message("files", file("f" + i)));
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

  private void row(String what, int size, Function<Integer, String> archive)
      throws IOException, InterruptedException {
    Path folder = bench.fresh("scaling");
    Path small = Files.writeString(folder.resolve("small"), archive.apply(size));
    Path large = Files.writeString(folder.resolve("large"), archive.apply(10 * size));
    measure(what, size, small, large);
  }

  /** The command prints an archive of the files in its folder. */
  private void packedRow(String what, int files, String command)
      throws IOException, InterruptedException {
    Path folder = bench.fresh("scaling");
    Path small = folder.resolve("small");
    Path large = folder.resolve("large");
    for (Path archive : List.of(small, large)) {
      Path tree = bench.fresh("tree");
      for (int i = 0; i < (archive.equals(small) ? files : 10 * files); i++) {
        Files.writeString(tree.resolve("f" + i), "line " + i + "\n");
      }
      bench.shell(tree, "{ " + command + "; } > '" + archive + "'");
    }
    measure(what, files, small, large);
  }

  private void measure(String what, int size, Path small, Path large)
      throws IOException, InterruptedException {
    double[] smallSeconds = new double[ROUNDS];
    double[] largeSeconds = new double[ROUNDS];
    // In turn, so that a change in the machine's speed strikes both alike.
    for (int i = 0; i < ROUNDS; i++) {
      largeSeconds[i] = librarySeconds(large, 1);
      smallSeconds[i] = librarySeconds(small, 10);
    }
    System.out.printf(
        "| %s | %,d | %s | %s |%n",
        what,
        size,
        growth(commandSeconds(small), commandSeconds(large)),
        growth(Bench.median(smallSeconds), Bench.median(largeSeconds)));
  }

  private static String growth(double small, double large) {
    return String.format("%,.0f to %,.0f ms: %.1f×", small * 1e3, large * 1e3, large / small);
  }

  private double commandSeconds(Path archive) throws IOException, InterruptedException {
    List<String> command =
        List.of(Bench.LAUNCHER, "verify", "--require-checks", archive.toString());
    return bench.time(5, "ours", command).seconds();
  }

  /** Small inputs are read in batches, so that they pay their share of garbage collection too. */
  private static double librarySeconds(Path archive, int batch) throws IOException {
    System.gc();
    long start = System.nanoTime();
    for (int i = 0; i < batch; i++) {
      Report report = SafeShar.create().read(archive);
      if (report.verdict() != Verdict.VERIFIED) {
        throw new IllegalStateException("not verified: " + report.findings());
      }
    }
    return (System.nanoTime() - start) / 1e9 / batch;
  }
}
