package org.safeshar.cli.job;

import java.util.List;
import java.util.function.Consumer;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Printer;
import org.safeshar.cli.frame.Transcript;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/** Runs a task on every job, keeps one job's failure from the others, and counts the verdicts. */
public final class Batch {
  // What a job may keep on the heap besides its working memory, before it spills to disk.
  private static final long JOB_OVERHEAD = 32L << 20;

  private final Arguments arguments;
  private final Console console;
  private final Task task;
  private final Summary summary = new Summary();
  private int exitCode = ExitCode.OK;

  private Batch(Arguments arguments, Console console, Task task) {
    this.arguments = arguments;
    this.console = console;
    this.task = task;
  }

  /** Runs the jobs, and returns the worst exit code. */
  public static int run(JobList all, Task task, Arguments arguments, Console console) {
    Batch batch = new Batch(arguments, console, task);
    List<JobInputs> jobs = all.list();
    if (jobs.size() == 1) {
      batch.count(jobs.get(0), batch.attempt(jobs.get(0), console));
    } else {
      batch.runInParallel(jobs);
    }
    if (Flags.isBatch(arguments) && !arguments.has(Flags.QUIET) && !jobs.isEmpty()) {
      batch.printSummary(all.passedOver());
    }
    return ExitCode.worse(all.exitCode(), batch.exitCode);
  }

  private record Done(Outcome outcome, Transcript transcript) implements OrderedPool.Weighed {
    @Override
    public long weight() {
      return transcript.size() + outcome.attachment().length();
    }
  }

  private void runInParallel(List<JobInputs> jobs) {
    Runtime runtime = Runtime.getRuntime();
    long workingMemory = LimitFlags.parse(arguments, Limits.defaults()).get(Limit.MEMORY);
    long fitting = (long) (runtime.maxMemory() / ((double) workingMemory + JOB_OVERHEAD));
    int threads = (int) Math.max(1, Math.min(runtime.availableProcessors(), fitting));
    try (OrderedPool<Done> pool =
        new OrderedPool<>(jobs.size(), threads, index -> transcribe(jobs.get(index)))) {
      for (int i = 0; i < jobs.size(); i++) {
        console.progress(i, jobs.size(), noun());
        Done done = pool.next();
        done.transcript().play();
        count(jobs.get(i), done.outcome());
        if (console.isTerminal()) {
          console.flush();
        }
      }
    }
  }

  private Done transcribe(JobInputs job) {
    Transcript transcript = new Transcript(console);
    return new Done(attempt(job, transcript), transcript);
  }

  private Outcome attempt(JobInputs job, Printer out) {
    try {
      return task.run(job, out);
    } catch (RuntimeException | Error e) {
      Failure failure = Failure.of(e);
      boolean unnamed = failure != e && Flags.isBatch(arguments);
      out.report(
          unnamed ? new Failure(failure.exitCode(), job.name() + ": " + failure.line()) : failure);
      if (arguments.has(Flags.JSON)) {
        JsonReport.printFailure(job, failure, out);
      }
      return new Outcome(null, failure.exitCode(), task.failed(job, failure), List.of());
    }
  }

  private void count(JobInputs job, Outcome outcome) {
    summary.add(job, outcome);
    exitCode = ExitCode.worse(exitCode, outcome.exitCode());
    task.finished(outcome);
  }

  private String noun() {
    return arguments.has(Flags.BY_SET) ? "set" : "job";
  }

  private void printSummary(int passedOver) {
    Consumer<String> out = arguments.has(Flags.JSON) ? console::diagnostic : console::result;
    String gate = arguments.has(Flags.STRICT) ? "--strict" : "";
    summary.printCounts(noun(), arguments.has(Flags.EXPECT_ACTIONS) ? "the gate" : gate, out);
    if (passedOver > 0) {
      boolean named = arguments.has(Flags.VERBOSE) || arguments.has(Flags.JSON);
      out.accept(
          Wording.count(passedOver, "input")
              + " held no archive"
              + (named ? "" : "; -v names each"));
    }
    summary.printReasons(out);
  }
}
