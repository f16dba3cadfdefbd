package org.safeshar.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs commands on a RAM disk, and measures their time and peak memory. */
final class Bench {
  /** The median of several runs, and the most memory that any took. */
  record Timing(double seconds, long peakMebibytes) {}

  /** A command that runs each time in a fresh folder, which its last run leaves filled. */
  record Contender(String folderName, List<String> command) {}

  static final String LAUNCHER = Path.of("bin/safeshar").toAbsolutePath().toString();

  final Path scratch;

  Bench(Path scratch) {
    this.scratch = scratch;
  }

  /** Runs a command line of our own in a folder. Any status but 0 is a failure. */
  void shell(Path folder, String commandLine) throws IOException, InterruptedException {
    run(folder, List.of("dash", "-c", commandLine));
  }

  private void run(Path folder, List<String> command) throws IOException, InterruptedException {
    Path log = scratch.resolve("log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("LC_ALL", "C");
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    process.getOutputStream().close();
    if (process.waitFor() != 0) {
      String said = Files.readString(log, StandardCharsets.ISO_8859_1);
      throw new IllegalStateException(
          command + " failed:\n" + said.substring(Math.max(0, said.length() - 2000)));
    }
  }

  /** Returns a new, empty folder of this name. */
  Path fresh(String name) throws IOException, InterruptedException {
    run(scratch, List.of("rm", "-rf", name));
    return Files.createDirectory(scratch.resolve(name));
  }

  Timing time(int runs, String folderName, List<String> command)
      throws IOException, InterruptedException {
    return timeInTurn(runs, List.of(new Contender(folderName, command))).get(0);
  }

  /** Times commands in turn, so that a change in the machine's speed strikes them all alike. */
  List<Timing> timeInTurn(int runs, List<Contender> contenders)
      throws IOException, InterruptedException {
    Path memory = scratch.resolve("memory");
    double[][] seconds = new double[contenders.size()][runs];
    long[] peaks = new long[contenders.size()];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < contenders.size(); i++) {
        List<String> measured =
            new ArrayList<>(List.of("/usr/bin/time", "-f", "%M", "-o", memory.toString()));
        measured.addAll(contenders.get(i).command());
        Path folder = fresh(contenders.get(i).folderName());
        long start = System.nanoTime();
        run(folder, measured);
        seconds[i][run] = (System.nanoTime() - start) / 1e9;
        peaks[i] = Math.max(peaks[i], Long.parseLong(Files.readString(memory).strip()) >> 10);
      }
    }
    return IntStream.range(0, peaks.length)
        .mapToObj(i -> new Timing(median(seconds[i]), peaks[i]))
        .toList();
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  /** Returns whether two folders hold the same files, apart from the markers of multi-part sets. */
  boolean isSameTree(String first, String second) throws IOException, InterruptedException {
    ProcessBuilder diff = new ProcessBuilder(diff(first, second)).directory(scratch.toFile());
    return diff.redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor()
        == 0;
  }

  /** Fails unless they do. */
  void requireSameTree(String first, String second) throws IOException, InterruptedException {
    run(scratch, diff(first, second));
  }

  private static List<String> diff(String first, String second) {
    return List.of("diff", "-r", "-q", "--no-dereference", "-x", "*isdone", first, second);
  }
}
