package org.safeshar.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.safeshar.SafeShar;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;

/**
 * Finds the inputs of 1 MiB that take the most CPU time under the default limits. Each is first
 * tried at a tenth of its size and steps in one JVM; the slowest then go through the launcher.
 */
public final class Bounds {
  private static final int SIZE = 1 << 20;
  private static final int SCALE = 10;
  private static final int FINALISTS = 20;
  private static final int SHOWN = 10;
  private static final double PROMISED_SECONDS = 5;

  private record Cost(String name, double seconds, String outcome) {}

  private static final Comparator<Cost> WORST_FIRST =
      Comparator.comparingDouble(Cost::seconds).reversed();

  private final Bench bench;

  Bounds(Bench bench) {
    this.bench = bench;
  }

  /** Prints the scaled-up cost of each row that matches $ROWS. Takes the folder of the files. */
  public static void main(String[] args) throws IOException {
    Path files = Path.of(args[0]);
    SlowInput endless = new SlowInput("loop", "endless", List.of(":", ":"));
    double allSteps = stepsIn(outcomeOf(SafeShar.create().read(endless.build(files, SIZE))));
    // With output unlimited and all work counted, every loop runs until its steps are spent.
    Limits usual = Limits.defaults();
    Limits limits =
        usual
            .withAllWorkCounted(true)
            .with(Limit.STEPS, usual.get(Limit.STEPS) / SCALE)
            .with(Limit.OUTPUT, usual.get(Limit.TOTAL));
    SafeShar reader = SafeShar.builder().limits(limits).build();
    for (SlowInput input : chosen()) {
      if (List.of("loop", "machine", "bash", "fill").contains(input.kind())) {
        byte[] bytes = input.build(files, SIZE / SCALE);
        System.gc();
        double start = cpuSeconds();
        String outcome = outcomeOf(reader.read(bytes));
        double seconds = cpuSeconds() - start;
        double scale = stepsIn(outcome) > 0 ? allSteps / stepsIn(outcome) : SCALE;
        System.out.println(input.name() + "\t" + scale * seconds + "\t" + outcome);
      }
    }
  }

  private static String outcomeOf(Report report) {
    return report.findings().stream()
        .filter(finding -> finding.code() == FindingCode.LIMIT_EXCEEDED)
        .map(Finding::message)
        .findFirst()
        .orElse(report.verdict().name());
  }

  /** Returns the limit of steps that a message names, or 0. */
  private static long stepsIn(String outcome) {
    Matcher steps = Pattern.compile("(\\d+) steps").matcher(outcome);
    return steps.find() ? Long.parseLong(steps.group(1)) : 0;
  }

  private static double cpuSeconds() {
    return ((com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
            .getProcessCpuTime()
        / 1e9;
  }

  private static List<SlowInput> chosen() throws IOException {
    String rows = System.getenv().getOrDefault("ROWS", ".*");
    return SlowInput.readAll().stream().filter(input -> input.name().matches(rows)).toList();
  }

  void run() throws IOException, InterruptedException {
    Path files = makeFiles();
    List<String> finalists = estimate(files).stream().limit(FINALISTS).map(Cost::name).toList();
    List<Cost> costs = new ArrayList<>();
    for (SlowInput input : chosen()) {
      if (input.kind().equals("pack")) {
        bench.shell(
            bench.fresh("pack"),
            "{ " + input.fields().get(0) + "; } > ../input; truncate -s " + SIZE + " ../input");
        costs.add(launch(input.name()));
      } else if (input.kind().equals("once")
          || (!input.kind().equals("file") && finalists.contains(input.name()))) {
        Files.write(bench.scratch.resolve("input"), input.build(files, SIZE));
        costs.add(launch(input.name()));
      }
    }
    costs.sort(WORST_FIRST);
    log("measured", costs);
    System.out.println("\n| Input of 1 MiB | CPU time | Verdict or limit |\n|---|---|---|");
    for (Cost cost : costs.subList(0, Math.min(SHOWN, costs.size()))) {
      System.out.printf("| %s | %.2f s | %s |%n", cost.name(), cost.seconds(), cost.outcome());
    }
    for (Cost cost : costs) {
      if (cost.seconds() > PROMISED_SECONDS && cost.outcome().equals("--max-steps")) {
        throw new IllegalStateException(cost.name() + " takes longer than is promised");
      }
    }
  }

  private Path makeFiles() throws IOException, InterruptedException {
    byte[] random = new byte[SIZE];
    new Random(1).nextBytes(random);
    Files.write(bench.scratch.resolve("random"), random);
    Inputs.writeText(bench.scratch.resolve("words"), 1 << 16, new Random(1));
    Path files = bench.fresh("files");
    for (SlowInput file : SlowInput.readAll()) {
      if (file.kind().equals("file")) {
        bench.shell(files, "{ " + file.fields().get(0) + "; } > " + file.name());
      }
    }
    return files;
  }

  /** The JVM has the options that the launcher gives for a small input. */
  private List<Cost> estimate(Path files) throws IOException, InterruptedException {
    Path table = bench.scratch.resolve("estimates");
    bench.shell(
        Path.of("").toAbsolutePath(),
        "java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp '%s' %s '%s' > '%s'"
            .formatted(
                System.getProperty("java.class.path"), Bounds.class.getName(), files, table));
    List<Cost> costs =
        Files.readAllLines(table).stream()
            .map(line -> line.split("\t", -1))
            .map(row -> new Cost(row[0], Double.parseDouble(row[1]), row[2]))
            .sorted(WORST_FIRST)
            .toList();
    log("estimated", costs);
    return costs;
  }

  private static void log(String how, List<Cost> costs) {
    for (Cost cost : costs) {
      System.err.printf("%5.1f s %s: %s (%s)%n", cost.seconds(), how, cost.name(), cost.outcome());
    }
  }

  private Cost launch(String name) throws IOException, InterruptedException {
    bench.shell(
        bench.fresh("ours"),
        "/usr/bin/time -q -f '%U %S' -o ../time '"
            + Bench.LAUNCHER
            + "' extract --json ../input > ../report;"
            + " grep -o -e '\"verdict\": *\"[a-z-]*' -e '--max-[a-z]*' ../report | tail -1 > ../verdict");
    String times = Files.readString(bench.scratch.resolve("time")).strip();
    String verdict = Files.readString(bench.scratch.resolve("verdict")).strip();
    return new Cost(
        name,
        Arrays.stream(times.split(" ", -1)).mapToDouble(Double::parseDouble).sum(),
        verdict.substring(verdict.lastIndexOf('"') + 1));
  }
}
