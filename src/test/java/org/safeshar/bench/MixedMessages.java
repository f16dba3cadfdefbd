package org.safeshar.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.safeshar.SafeShar;
import org.safeshar.model.Entry;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;

/**
 * Reads sound, damaged, hostile and plain messages through one shared instance, first on one thread
 * and then on 16. Prints whether the results agree, and the heap that is in use after each tenth.
 */
public final class MixedMessages {
  private static final int THREADS = 16;
  private static final List<String> ENDINGS =
      List.of(
          "test `wc -c < f#` -ne SIZE && echo bad; :",
          "test `wc -c < f#` -ne 1# && echo bad; :",
          "mkdir d#; sed 's/[a-e]\\{1,#\\}/-/g' f# | sort > d#/g; ln -s g d#/l",
          "awk '{ n += NF } END { print n + # }' f# > count; md5sum f# > sum",
          "echo evil > ../x#; ln -s /x# l; mkdir .git; make",
          "while :; do :; done",
          "f() { f | f; }; f",
          "x=#; while :; do x=$x$x; done",
          "if then ( # '\ncat > g <<E\ncut short");

  // Without a timeout, so that no verdict depends on how busy the machine is.
  private final SafeShar safeShar =
      SafeShar.builder()
          .limits(Limits.mail().with(Limit.STEPS, 1_000_000).withTimeout(Duration.ofDays(1)))
          .build();

  /** Takes the number of messages. */
  public static void main(String[] args) throws InterruptedException, ExecutionException {
    int count = args.length == 0 ? 10_000 : Integer.parseInt(args[0]);
    MixedMessages messages = new MixedMessages();
    List<String> serial = messages.read(0, count, 1);
    Map<String, Integer> verdicts = new TreeMap<>();
    serial.forEach(result -> verdicts.merge(verdictOf(result), 1, Integer::sum));
    System.out.println(verdicts);
    for (int tenth = 0; tenth < 10; tenth++) {
      int from = count * tenth / 10;
      int to = count * (tenth + 1) / 10;
      if (!messages.read(from, to, THREADS).equals(serial.subList(from, to))) {
        throw new AssertionError("results differ from the serial run");
      }
      System.gc();
      long used = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
      System.out.println(to + " messages equal; heap in use " + (used >> 10) + " KiB");
    }
  }

  /** Returns the verdict of each message in a range, with a digest of all else in its report. */
  List<String> read(int from, int to, int threads) throws InterruptedException, ExecutionException {
    List<Callable<String>> jobs = new ArrayList<>();
    IntStream.range(from, to).forEach(i -> jobs.add(() -> summary(safeShar.read(message(i)))));
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<String> results = new ArrayList<>();
      for (Future<String> result : pool.invokeAll(jobs)) {
        results.add(result.get());
      }
      return results;
    } finally {
      pool.shutdown();
    }
  }

  static String verdictOf(String result) {
    return result.substring(0, result.indexOf(' '));
  }

  private static String summary(Report report) throws IOException, GeneralSecurityException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    digest.update(report.toString().getBytes(StandardCharsets.UTF_8));
    for (Entry entry : report.entries()) {
      digest.update(entry.open().readAllBytes());
    }
    return report.verdict().label() + " " + HexFormat.of().formatHex(digest.digest());
  }

  /** Returns a message, of a kind that its number chooses. */
  public static byte[] message(int number) {
    Random random = new Random(number);
    StringBuilder text = new StringBuilder();
    for (int i = 20 + random.nextInt(400); i > 0; i--) {
      text.append(Long.toHexString(random.nextLong())).append(i % 4 == 1 ? '\n' : ' ');
    }
    int kind = number % (ENDINGS.size() + 1);
    String body = text.toString();
    if (kind < ENDINGS.size()) {
      String ending =
          ENDINGS
              .get(kind)
              .replace("#", String.valueOf(1 + number % 200))
              .replace("SIZE", String.valueOf(text.length()));
      body =
          "#!/bin/sh\n# A shell archive.\ncat > f"
              + (1 + number % 200)
              + " <<'END'\n"
              + text
              + "END\n"
              + ending
              + "\n";
    }
    String headers = "From: sender@example.org\nSubject: a message\nMIME-Version: 1.0\n";
    if (random.nextBoolean()) {
      headers += "Content-Transfer-Encoding: base64\n";
      body = Base64.getMimeEncoder().encodeToString(body.getBytes(StandardCharsets.UTF_8));
    }
    return (headers + "\n" + body).getBytes(StandardCharsets.UTF_8);
  }
}
