package org.safeshar.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Sets large installers beside the pipelines of real tools that they run themselves. */
final class LargeInstallers {
  private static final int RUNS = 3;

  private final Bench bench;

  LargeInstallers(Bench bench) {
    this.bench = bench;
  }

  /** Takes about three minutes on two cores, and 4 GB of the RAM disk. */
  void run() throws Exception {
    Path source = bench.fresh("source");
    Inputs.writeTexts(Files.createDirectory(source.resolve("share")), 5000, 10_000);
    Inputs.writeTexts(Files.createDirectory(source.resolve("lib")), 500, 200_000);
    Inputs.writeBinary(source.resolve("packed"), 70);
    // Machine code and classes, as installers mostly hold.
    String home = System.getProperty("java.home");
    bench.shell(
        source,
        "for i in 1 2 3 4 5 6; do cat '%s/lib/modules' '%1$s/lib/server/libjvm.so'; done | head -c 326000000 | split -b 40000000 - program"
            .formatted(home));
    bench.shell(bench.scratch, "tar cf plain.tar -C source .");
    compare("gzip", "gzip -3", "gzip -d");
    compare("zstd", "zstd -T0", "zstd -d");
    compare("zstd, in several frames", "pzstd -c", "pzstd -dc");
    compare("xz, in several blocks", "xz -T0 -1 --block-size=24MiB", "xz -T0 -d");
    bench.shell(bench.scratch, "rm plain.tar && makeself --complevel 3 source archive Demo true");
    compare(
        "makeself of 550 MB in gzip, with its digests",
        List.of("dash", "../archive", "--noexec", "--target", "."));
    bench.shell(bench.scratch, "rm -r archive theirs ours");
  }

  private void compare(String format, String packer, String unpacker) throws Exception {
    String script = "#!/bin/sh\ntail -n +4 \"$0\" | " + unpacker + " | tar xf -\nexit\n";
    Files.writeString(bench.scratch.resolve("archive"), script);
    bench.shell(bench.scratch, packer + " < plain.tar >> archive");
    compare("An installer of 550 MB in " + format, List.of("dash", "../archive"));
  }

  private void compare(String work, List<String> ownScript) throws Exception {
    List<Bench.Timing> timings =
        bench.timeInTurn(
            RUNS,
            List.of(
                new Bench.Contender("theirs", ownScript),
                new Bench.Contender(
                    "ours", List.of(Bench.LAUNCHER, "extract", "--require-checks", "../archive"))));
    bench.requireSameTree("source", "theirs");
    bench.requireSameTree("source", "ours");
    Bench.Timing list =
        bench.time(
            1, "list", List.of("env", "TMPDIR=/nonexistent", Bench.LAUNCHER, "list", "../archive"));
    System.out.printf(
        "| %s | %.2f s | %.2f s | %.2f× | %d MiB | `list`, with no temporary folder: %.2f s |%n",
        work,
        timings.get(0).seconds(),
        timings.get(1).seconds(),
        timings.get(0).seconds() / timings.get(1).seconds(),
        timings.get(1).peakMebibytes(),
        list.seconds());
  }
}
