package org.safeshar.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.safeshar.SafeShar;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** Verifying one archive through the library, in a warm JVM. */
@State(Scope.Benchmark)
public class WarmVerify {
  private final SafeShar safeShar = SafeShar.create();
  private byte[] archive;

  @Setup
  public void load() throws IOException {
    archive = Files.readAllBytes(Path.of(System.getProperty("archive")));
    if (verify().verdict() != Verdict.VERIFIED) {
      throw new IllegalStateException("the archive is not verified");
    }
  }

  @Benchmark
  public Report verify() throws IOException {
    return safeShar.read(archive);
  }

  static Result<?> measure(Path archive) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(WarmVerify.class.getName())
                .jvmArgs("-Darchive=" + archive)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .warmupIterations(30)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(8)
                .measurementTime(TimeValue.seconds(1))
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle()
        .getPrimaryResult();
  }
}
