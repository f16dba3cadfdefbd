package org.safeshar.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.results.Result;

/** Compares safeshar with dash, and prints the tables of docs/performance.md. */
public final class Benchmarks {
  private static final List<String> MAIN_TABLE =
      List.of("corpus", "files", "text", "binary", "small", "small-installer", "mail");

  /** The launcher of another build, which is timed in turn with this one, or null. */
  private static final String BASELINE = System.getenv("BASELINE");

  /** What a result is set beside, apart from dash. */
  private record Yardstick(String name, List<String> command) {}

  private final Bench bench;

  private Benchmarks(Bench bench) {
    this.bench = bench;
  }

  /** Takes the names of the benchmarks to run, or none for the main table. */
  public static void main(String[] args) throws Exception {
    Path ramDisk = Path.of(System.getenv().getOrDefault("RAM_DISK", "/dev/shm"));
    Bench bench = new Bench(Files.createTempDirectory(ramDisk, "safeshar-benchmark"));
    try {
      bench.shell(bench.scratch, "'" + Bench.LAUNCHER + "' --version");
      if (BASELINE != null) {
        bench.shell(bench.scratch, "'" + BASELINE + "' --version");
      }
      System.out.println(
          "| Work | dash | safeshar | Ratio | Peak memory | For comparison |\n|---|---|---|---|---|---|");
      for (String name : args.length == 0 ? MAIN_TABLE : List.of(args)) {
        new Benchmarks(bench).run(name);
      }
    } finally {
      new ProcessBuilder("rm", "-rf", bench.scratch.toString()).start().waitFor();
    }
  }

  private void run(String name) throws Exception {
    Path source = bench.fresh("source");
    switch (name) {
      case "corpus" -> corpus();
      case "files" -> {
        Inputs.writeTexts(source, 1000, 4096);
        compare("GNU shar of 1,000 files of 4 KB", pack(""), 3, null);
      }
      case "text" -> {
        Inputs.writeText(source.resolve("large"), 100_000_000, new Random(1));
        compare("`shar -T -F` of 100 MB of text", pack("-T -F"), 7, floor());
      }
      case "binary" -> {
        Inputs.writeBinary(source.resolve("large"), 100);
        compare("`shar -B` of 100 MiB", pack("-B"), 7, floor());
      }
      case "small" -> {
        Inputs.writeTexts(source, 10, 1024);
        compare("GNU shar of 10 files of 1 KB", pack(""), 31, emptyJvm());
      }
      case "small-installer" -> smallInstaller(source);
      case "mail" -> mail();
      case "warm" -> {
        Inputs.writeTexts(source, 10, 1024);
        Result<?> result = WarmVerify.measure(pack(""));
        System.out.printf(
            "| The 10 files verified through the library, warm | | %.2f ± %.2f ms | | | |%n",
            result.getScore(), result.getScoreError());
      }
      case "huge" -> huge(source);
      case "installer" -> new LargeInstallers(bench).run();
      case "huge-installer" -> hugeInstaller(source);
      case "sets" -> collections();
      case "milter" -> new MilterLoad(bench).run();
      case "scaling" -> new Scaling(bench).run();
      case "bounds" -> new Bounds(bench).run();
      default -> throw new IllegalArgumentException("tools/benchmark has no benchmark " + name);
    }
  }

  private Path pack(String options) throws Exception {
    bench.shell(bench.scratch.resolve("source"), "shar -q " + options + " * >../archive");
    return bench.scratch.resolve("archive");
  }

  private static Yardstick floor() {
    return new Yardstick(
        "`md5sum` and `cp`",
        List.of("dash", "-c", "md5sum ../source/large && cp ../source/large ."));
  }

  private Yardstick emptyJvm() throws Exception {
    Path folder = bench.fresh("empty");
    Files.writeString(
        folder.resolve("Empty.java"), "class Empty { public static void main(String[] a) {} }");
    bench.shell(folder, "javac Empty.java");
    return new Yardstick("an empty JVM", List.of("java", "-cp", folder.toString(), "Empty"));
  }

  /** The yardstick may be null. */
  private void compare(String work, Path archive, int runs, Yardstick yardstick) throws Exception {
    List<Bench.Contender> contenders = new ArrayList<>();
    contenders.add(new Bench.Contender("theirs", List.of("dash", archive.toString())));
    List<String> extract =
        List.of(Bench.LAUNCHER, "extract", "--require-checks", archive.toString());
    contenders.add(new Bench.Contender("ours", extract));
    if (yardstick != null) {
      contenders.add(new Bench.Contender("yardstick", yardstick.command()));
    }
    List<Bench.Timing> timings = timeWithBaseline(runs, contenders, extract);
    bench.requireSameTree("theirs", "ours");
    bench.requireSameTree("source", "ours");
    String comparison = yardstick == null ? "" : yardstick.name() + ": " + show(timings.get(2));
    print(work, timings.get(0), timings.get(1), besideBaseline(comparison, timings));
  }

  /** The baseline's timing comes last, if there is one. It runs our command with its launcher. */
  private List<Bench.Timing> timeWithBaseline(
      int runs, List<Bench.Contender> contenders, List<String> ours) throws Exception {
    List<Bench.Contender> all = new ArrayList<>(contenders);
    if (BASELINE != null) {
      List<String> command = new ArrayList<>(ours);
      command.replaceAll(word -> word.equals(Bench.LAUNCHER) ? BASELINE : word);
      all.add(new Bench.Contender("baseline", command));
    }
    return bench.timeInTurn(runs, all);
  }

  private static String besideBaseline(String comparison, List<Bench.Timing> timings) {
    if (BASELINE == null) {
      return comparison;
    }
    String baseline = "baseline: " + show(timings.get(timings.size() - 1));
    return comparison.isEmpty() ? baseline : comparison + "; " + baseline;
  }

  private void smallInstaller(Path source) throws Exception {
    Inputs.writeTexts(source, 10, 1024);
    bench.shell(bench.scratch, "makeself source archive Demo true");
    List<Bench.Timing> timings =
        bench.timeInTurn(
            15,
            List.of(
                new Bench.Contender(
                    "theirs", List.of("dash", "../archive", "--noexec", "--target", ".")),
                new Bench.Contender(
                    "ours", List.of(Bench.LAUNCHER, "extract", "--require-checks", "../archive"))));
    bench.requireSameTree("theirs", "ours");
    print("makeself of 10 files of 1 KB", timings.get(0), timings.get(1), "");
  }

  private void mail() throws Exception {
    MilterLoad.writeOrdinaryMessage(bench.scratch.resolve("message"));
    List<String> filter = List.of("dash", "-c", "exec \"$0\" filter < ../message", Bench.LAUNCHER);
    List<Bench.Timing> timings =
        timeWithBaseline(31, List.of(new Bench.Contender("ours", filter)), filter);
    printAlone("`filter` on a letter of 5 KB", timings.get(0), besideBaseline("", timings));
  }

  private void corpus() throws Exception {
    String corpus = System.getenv("CORPUS");
    if (corpus == null) {
      System.out.println("| Usenet sets: skipped, since CORPUS is not set | | | | | |");
      return;
    }
    Path scripts = bench.fresh("scripts");
    Path sets = bench.fresh("sets");
    List<String> plain = CorpusSets.prepare(Path.of(corpus), sets, scripts);
    Path theirs = bench.scratch.resolve("theirs");
    bench.time(1, "theirs", CorpusSets.dashCommand(scripts, theirs));
    bench.time(1, "ours", extractEach(sets, plain));
    List<String> agreed = new ArrayList<>();
    for (String name : plain) {
      if (bench.isSameTree("theirs/" + name, "ours/" + name)) {
        agreed.add(name);
      }
    }
    // dash loses files in some sets, as where a folder is never made or prose stops it.
    if (agreed.isEmpty() || agreed.size() < plain.size() * 0.9) {
      throw new IllegalStateException("dash agrees on " + agreed.size() + " of " + plain.size());
    }
    Map<String, Double> seconds = CorpusSets.dashSeconds(theirs);
    List<String> extract = extractEach(sets, agreed);
    List<Bench.Timing> timings =
        timeWithBaseline(3, List.of(new Bench.Contender("ours", extract)), extract);
    String leftOut = "left out, since dash gives other files: " + (plain.size() - agreed.size());
    print(
        agreed.size() + " Usenet sets in one `extract --each`",
        new Bench.Timing(agreed.stream().mapToDouble(seconds::get).sum(), 0),
        timings.get(0),
        besideBaseline(leftOut, timings));
  }

  private static List<String> extractEach(Path sets, List<String> names) {
    List<String> command = new ArrayList<>(List.of(Bench.LAUNCHER, "extract", "--each"));
    names.forEach(name -> command.add(sets.resolve(name).toString()));
    return command;
  }

  private void huge(Path source) throws Exception {
    Inputs.writeBinary(source.resolve("large"), 768);
    long mebibytes = Files.size(pack("-B")) >> 20;
    String extract = "SAFESHAR_OPTS=-Xmx128m '" + Bench.LAUNCHER + "' extract --require-checks";
    for (String from : List.of("file", "pipe")) {
      String command =
          from.equals("file") ? extract + " ../archive" : "cat ../archive | " + extract;
      Bench.Timing ours = bench.time(3, "ours", List.of("dash", "-c", command));
      bench.requireSameTree("source", "ours");
      printAlone(
          String.format("An archive of %,d MiB from a %s, with `-Xmx128m`", mebibytes, from),
          ours,
          "");
    }
  }

  /** The source makes room for the result, and its digests stand in for it. */
  private void hugeInstaller(Path source) throws Exception {
    bench.shell(bench.scratch, "rm -rf archive ours theirs yardstick");
    Inputs.writeBinary(source.resolve("large"), 4096);
    bench.shell(
        source,
        "md5sum large > ../sums && makeself --zstd --complevel 1 . ../archive Demo true && rm large");
    String extract = "SAFESHAR_OPTS=-Xmx128m \"$0\" extract --require-checks ../archive";
    Bench.Timing ours = bench.time(1, "ours", List.of("dash", "-c", extract, Bench.LAUNCHER));
    bench.shell(bench.scratch.resolve("ours"), "md5sum -c ../sums && rm large ../archive");
    printAlone("makeself of 4 GiB in zstd, with `-Xmx128m`", ours, "");
  }

  private void collections() throws Exception {
    String corpus = System.getenv("CORPUS");
    if (corpus == null) {
      System.out.println("| Collections: skipped, since CORPUS is not set | | | | | |");
      return;
    }
    Path tree = bench.fresh("tree");
    Files.createSymbolicLink(
        bench.fresh("link").resolve("corpus"), Path.of(corpus).toAbsolutePath());
    bench.shell(tree, "for i in $(seq 10); do mkdir $i; cp -r ../link/corpus/volume* $i; done");
    Path sets = bench.fresh("sets");
    int count = CorpusSets.layOutAll(tree.resolve("1"), sets);
    // Some sets are damaged, so the exit code is a verdict's.
    String extract = "SAFESHAR_OPTS=-Xmx256m \"$0\" extract -q $1; test $? -le 9";
    List<Bench.Timing> timings =
        bench.timeInTurn(
            5,
            List.of(
                new Bench.Contender(
                    "ours", List.of("dash", "-c", extract, Bench.LAUNCHER, "--by-set ../tree/1")),
                new Bench.Contender(
                    "yardstick",
                    List.of("dash", "-c", extract, Bench.LAUNCHER, "--each ../sets/*"))));
    String each =
        String.format("`--each` on %,d ready-made inputs: %s", count, show(timings.get(1)));
    printAlone("The corpus in `extract --by-set`, with `-Xmx256m`", timings.get(0), each);
    printAlone(
        "Ten copies of it",
        bench.time(1, "ours", List.of("dash", "-c", extract, Bench.LAUNCHER, "--by-set ../tree")),
        "");
    bench.shell(bench.scratch, "rm -rf tree sets ours yardstick");
  }

  private static void printAlone(String work, Bench.Timing ours, String comparison) {
    System.out.printf(
        "| %s | | %s | | %,d MiB | %s |%n", work, show(ours), ours.peakMebibytes(), comparison);
  }

  private static void print(String work, Bench.Timing dash, Bench.Timing ours, String comparison) {
    System.out.printf(
        "| %s | %s | %s | %.1f× | %d MiB | %s |%n",
        work,
        show(dash),
        show(ours),
        dash.seconds() / ours.seconds(),
        ours.peakMebibytes(),
        comparison);
  }

  private static String show(Bench.Timing timing) {
    double seconds = timing.seconds();
    return seconds < 1
        ? String.format("%.0f ms", seconds * 1000)
        : String.format("%.2f s", seconds);
  }
}
