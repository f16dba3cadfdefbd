package org.safeshar.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.safeshar.Extraction;
import org.safeshar.SafeShar;
import org.safeshar.model.Report;
import org.safeshar.testing.Archives;

/** Times the commit of 25,000 small files. Takes a scratch folder, best on a RAM disk. */
public final class CommitSpeed {
  private static final int FILES = 25_000;
  private static final int ROUNDS = 5;

  private CommitSpeed() {}

  /** Prints the time of each round, the first of which runs cold code. */
  public static void main(String[] args) throws IOException {
    Path scratch = Files.createTempDirectory(Path.of(args[0]), "commit");
    for (String prefix : List.of("new/", "")) {
      StringBuilder commands = new StringBuilder();
      for (int i = 1; i < FILES; i++) {
        commands.append("cp good ").append(prefix).append(i).append('\n');
      }
      Report report = Archives.read(commands.toString());
      List<String> millis = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        long start = System.nanoTime();
        long startCpu = cpuNanos();
        Extraction extraction = SafeShar.create().write(report, scratch);
        millis.add(
            (System.nanoTime() - start) / 1_000_000
                + " ("
                + (cpuNanos() - startCpu) / 1_000_000
                + " on the CPU)");
        if (extraction.written().size() < FILES) {
          throw new AssertionError(extraction.findings());
        }
        delete(scratch);
      }
      System.out.println(
          (prefix.isEmpty() ? "in the target itself" : "in a new folder") + ", ms: " + millis);
    }
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private static void delete(Path top) throws IOException {
    try (Stream<Path> walk = Files.walk(top)) {
      for (Path path : walk.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
