package org.safeshar.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.safeshar.cli.milter.CostlyMail;
import org.safeshar.cli.milter.MilterClient;
import org.safeshar.cli.milter.RunningMilter;

/** Sets the milter beside {@code filter}, and watches its heap over a long run of mixed mail. */
final class MilterLoad {
  private static final int CONNECTIONS = 4;
  private static final int MESSAGES = 100_000;
  private static final int COSTLY_COPIES = 20;
  private static final int FILTER_RUNS = 50;

  private final Bench bench;

  MilterLoad(Bench bench) {
    this.bench = bench;
  }

  static String writeOrdinaryMessage(Path file) throws IOException {
    Inputs.writeText(file, 5000, new Random(5));
    String head =
        "From: a@example.org\nTo: b@example.org\nSubject: lunch\nMIME-Version: 1.0\nContent-Type: text/plain\n\n";
    String ordinary = head + Files.readString(file);
    Files.writeString(file, ordinary);
    return ordinary;
  }

  void run() throws Exception {
    String ordinary = writeOrdinaryMessage(bench.scratch.resolve("message"));
    String loop = "for i in $(seq " + FILTER_RUNS + "); do \"$0\" filter < ../message; done";
    double filtered =
        2
            * FILTER_RUNS
            / bench
                .time(
                    1,
                    "ours",
                    List.of("dash", "-c", loop + " & " + loop + "; wait", Bench.LAUNCHER))
                .seconds();

    ProcessBuilder command = new ProcessBuilder(Bench.LAUNCHER, "milter", "--listen", "inet:0");
    command.environment().put("SAFESHAR_OPTS", "-Xmx768m");
    try (RunningMilter milter = new RunningMilter(command, bench.scratch.resolve("milter.log"))) {
      Predicate<String> plain = "i 0 X-Shar-Verdict no-archive"::equals;
      send(milter, MESSAGES / 10, number -> ordinary, plain);
      double served = MESSAGES / send(milter, MESSAGES, number -> ordinary, plain);
      System.out.printf(
          "%nOrdinary messages a second: milter %,.0f, filter %.1f, ratio %,.0f×%n",
          served, filtered, served / filtered);
      besideCostlyMail(milter, ordinary);
      System.out.printf("Heap in use, in KiB, after each %,d mixed messages:", MESSAGES / 10);
      for (int tenth = 0; tenth < 10; tenth++) {
        int first = tenth * MESSAGES / 100;
        send(
            milter,
            MESSAGES / 10,
            number -> number % 10 > 0 ? ordinary : archive(first + number / 10),
            answer -> answer.startsWith("i 0 X-Shar-Verdict ") && !answer.endsWith("error"));
        System.out.print(" " + liveKibibytes(milter));
      }
      System.out.printf(
          "%nOf those, over a limit: %d; blocked: %d%n",
          count(milter, ": over-limit"), count(milter, ": blocked"));
    }
  }

  /** Prints how long ordinary mail takes for as long as copies of a costly message are judged. */
  private static void besideCostlyMail(RunningMilter milter, String ordinary) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(COSTLY_COPIES);
    try (MilterClient client = milter.connect()) {
      for (Map.Entry<String, String> costly : CostlyMail.kinds().entrySet()) {
        List<Future<?>> copies = new ArrayList<>();
        long start = System.nanoTime();
        for (int i = 0; i < COSTLY_COPIES; i++) {
          copies.add(pool.submit(() -> sendAlone(milter, costly.getValue())));
        }
        List<Double> millis = new ArrayList<>();
        do {
          long sent = System.nanoTime();
          client.send(ordinary);
          millis.add((System.nanoTime() - sent) / 1e6);
          Thread.sleep(10);
        } while (!copies.stream().allMatch(Future::isDone));
        for (Future<?> copy : copies) {
          copy.get();
        }
        Collections.sort(millis);
        System.out.printf(
            "Ordinary mail beside %d copies of %s (%,d bytes, %.1f s in all): median %.1f ms, longest %.0f ms%n",
            COSTLY_COPIES,
            costly.getKey(),
            costly.getValue().length(),
            (System.nanoTime() - start) / 1e9,
            millis.get(millis.size() / 2),
            millis.get(millis.size() - 1));
      }
    } finally {
      pool.shutdown();
    }
  }

  private static List<String> sendAlone(RunningMilter milter, String message) throws IOException {
    try (MilterClient client = milter.connect()) {
      return client.send(message);
    }
  }

  private static String archive(int number) {
    return new String(MixedMessages.message(number), StandardCharsets.ISO_8859_1).replace("\r", "");
  }

  private static long count(RunningMilter milter, String words) throws IOException {
    return milter.log().lines().filter(line -> line.contains(words)).count();
  }

  /** Returns the seconds that it took, and fails on a first answer that is not as expected. */
  private static double send(
      RunningMilter milter, int count, IntFunction<String> messages, Predicate<String> expected)
      throws Exception {
    AtomicInteger next = new AtomicInteger();
    Callable<Integer> sender =
        () -> {
          try (MilterClient client = milter.connect()) {
            for (int number = next.getAndIncrement();
                number < count;
                number = next.getAndIncrement()) {
              List<String> answers = client.send(messages.apply(number));
              if (!expected.test(answers.get(0))) {
                throw new IllegalStateException(answers.toString());
              }
            }
          }
          return 0;
        };
    ExecutorService pool = Executors.newFixedThreadPool(CONNECTIONS);
    long start = System.nanoTime();
    try {
      for (Future<Integer> done : pool.invokeAll(Collections.nCopies(CONNECTIONS, sender))) {
        done.get();
      }
    } finally {
      pool.shutdown();
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** The histogram follows a full collection, and its last number is the total. */
  private long liveKibibytes(RunningMilter milter) throws Exception {
    bench.shell(bench.scratch, "jcmd " + milter.process().pid() + " GC.class_histogram > heap");
    String histogram = Files.readString(bench.scratch.resolve("heap")).strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) >> 10;
  }
}
