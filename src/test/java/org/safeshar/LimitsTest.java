package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.formats.Format;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.Archives;
import org.safeshar.testing.Disk;
import org.safeshar.testing.Installers;

/** Each limit lets a job through at its value, and stops it one below. */
class LimitsTest {
  private static final String ENDLESS = "while :; do :; done";
  private static final Limits NO_RATIO = Limits.defaults().with(Limit.RATIO, 0);

  /** A job, and the range in which the least value that lets it through must lie. */
  private record Edge(Limits base, byte[] input, long least, long most) {}

  private static Edge edgeOf(Limit limit) throws IOException {
    String line = "x".repeat(4999);
    byte[] copies = Archives.running("cat > f <<'E'\n" + line + "\nE\ncp f g; cp f h");
    Limits usual = Limits.defaults();
    return switch (limit) {
      case OUTPUT -> new Edge(NO_RATIO, copies, 15_005, 15_005);
      case RATIO -> new Edge(usual.with(Limit.OUTPUT, 0), copies, 3, 3);
      case TOTAL -> new Edge(usual, copies, 15_005, 15_005);
      case ENTRIES -> new Edge(usual, Archives.running("mkdir d; : > d/f; ln -s f d/l"), 4, 4);
      case DEPTH -> new Edge(usual, Archives.running(": > " + "d/".repeat(19) + "f"), 20, 20);
      case VARIABLE -> new Edge(usual, Archives.running("x=" + line + "; x=$x$x"), 9998, 9998);
      case WRAPPERS -> new Edge(usual, gzip(gzip(gzip(Archives.running("")))), 3, 3);
      case STEPS ->
          new Edge(
              usual,
              Archives.running("i=0; until [ $i = 200 ]; do i=$((i+1)); done"),
              1000,
              10_000_000);
      case MEMORY ->
          new Edge(
              usual,
              Archives.running("a=" + line + "; b=$a$a$a$a; c=$b$b$b$b"),
              100_000,
              1_000_000);
    };
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  private static Report read(Limits limits, byte[] input) throws IOException {
    return SafeShar.builder().limits(limits).build().read(input);
  }

  @ParameterizedTest
  @EnumSource(Limit.class)
  void holdsAtItsEdge(Limit limit, @TempDir Path target) throws IOException {
    Edge edge = edgeOf(limit);
    long stops = edge.least() - 1;
    long passes = edge.most();
    while (passes - stops > 1) {
      long middle = (stops + passes) / 2;
      if (read(edge.base().with(limit, middle), edge.input()).verdict().isSound()) {
        passes = middle;
      } else {
        stops = middle;
      }
    }
    assertEquals(Verdict.UNCHECKED, read(edge.base().with(limit, passes), edge.input()).verdict());
    Report over = read(edge.base().with(limit, stops), edge.input());
    assertStoppedBy((limit == Limit.RATIO ? Limit.OUTPUT : limit).flag(), over);
    assertEquals(5, SafeShar.create().write(over, target).exitCode());
    assertEquals(Map.of(), Disk.contents(target));
  }

  private static void assertStoppedBy(String flag, Report report) {
    assertEquals(Verdict.OVER_LIMIT, report.verdict());
    assertEquals(List.of(), report.entries());
    String findings = report.findings().toString();
    assertTrue(findings.contains("limit") && findings.contains(flag), findings);
  }

  @Test
  void theTotalAlsoBoundsTheInput() throws IOException {
    byte[] input = Archives.running("");
    assertTrue(read(Limits.defaults().with(Limit.TOTAL, input.length), input).verdict().isSound());
    assertStoppedBy(
        "--max-total", read(Limits.defaults().with(Limit.TOTAL, input.length - 1), input));
  }

  @Test
  void theTimeoutStopsAJobThatStepsWouldNot() throws IOException {
    Limits limits =
        Limits.defaults().with(Limit.STEPS, Long.MAX_VALUE).withTimeout(Duration.ofMillis(20));
    assertStoppedBy("--timeout", read(limits, Archives.running(ENDLESS)));
  }

  @Test
  void theTimeoutStopsASlowSelection() throws IOException {
    Duration timeout = Duration.ofMillis(300);
    int[] tests = {0};
    Predicate<String> slow =
        path -> {
          tests[0]++;
          for (long end = System.nanoTime() + timeout.toNanos(); System.nanoTime() < end; ) {
            LockSupport.parkNanos(timeout.toNanos());
          }
          return true;
        };
    SafeShar reader =
        SafeShar.builder().limits(Limits.defaults().withTimeout(timeout)).include(slow).build();
    assertStoppedBy("--timeout", reader.read(Archives.running(": > a; : > b")));
    assertTrue(tests[0] <= 1);
  }

  private static byte[] installerOf(int files) throws IOException {
    String[] members = new String[files];
    Arrays.setAll(members, i -> "sdk/d" + i / 100 + "/f" + i + "=x");
    return Installers.after(
        "#!/bin/sh\ntail -n +4 \"$0\" | tar xzf -\nexit 0\n",
        Installers.gzip(Installers.pack("tar", members)));
  }

  private static byte[] sharOf(int files, String afterwards) throws IOException {
    StringBuilder script = new StringBuilder();
    for (int i = 0; i < files; i++) {
      script.append(": 'some words that are quoted as one'\n".repeat(8));
      script.append("sed s/^X// > f").append(i).append(" <<E\nXtext\nE\n");
    }
    return gzip(Archives.running(script + afterwards));
  }

  @Test
  void entriesPayForTheirStepsAndMemoryUnlessAllWorkCounts() throws IOException {
    Limits tight = Limits.defaults().with(Limit.STEPS, 1_000_000).with(Limit.MEMORY, 300_000);
    for (byte[] input : List.of(installerOf(3000), sharOf(3000, ""))) {
      Report report = read(tight, input);
      assertTrue(report.files().size() >= 3000, report.findings().toString());
      assertEquals(Verdict.OVER_LIMIT, read(tight.withAllWorkCounted(true), input).verdict());
    }
  }

  @Test
  void whatFilesPayIsHeldToTheSizeOfTheInput() {
    assertEquals(List.of(true, false), List.of(payFor(20_000, 1), payFor(100_000, 1)));
    assertTrue(payFor(100_000, 8));
  }

  /** Returns whether a compressed script may spend 40,000 steps on each file that it names. */
  private static boolean payFor(int files, int mebibytes) {
    try (Budget budget = new Budget(Limits.defaults())) {
      budget.addInput((long) mebibytes << 20);
      budget.addUnwrapped(200L << 20);
      for (int i = 0; i < files; i++) {
        budget.step(40_000);
        budget.carriesFile(Bytes.ofLatin1("cat > f" + i));
      }
      return true;
    } catch (LimitException e) {
      return false;
    }
  }

  @Test
  void visitsArePaidForOnlyUpToTheSizeOfTheInput() {
    try (Budget budget = new Budget(Limits.defaults())) {
      budget.requireEntries(1_000_000);
      budget.visit(2_000_000_000L);
      assertThrows(LimitException.class, () -> budget.visit(500_000_000));
    }
  }

  @Test
  void aBrokenBzip2BlockCostsAsMuchAsAFullOne() {
    Bytes heads = Bytes.ofLatin1(("BZh91AY&SY" + "\0".repeat(6) + "\1").repeat(10));
    try (Budget budget = new Budget(Limits.defaults().with(Limit.STEPS, 1_000_000))) {
      assertThrows(LimitException.class, () -> Format.BZIP2.decompress(heads, budget));
    }
  }

  @Test
  void whatEntriesPayCannotBeSpentOnAnIdleLoop() throws IOException {
    Limits tight = Limits.defaults().with(Limit.STEPS, 1_000_000);
    String loop = "i=0; until [ $i = 100000 ]; do i=$((i+1)); done";
    assertStoppedBy("--max-steps", read(tight, sharOf(3000, loop)));
    assertStoppedBy("--max-steps", read(tight, Archives.running("while :; do : > f; rm f; done")));
  }

  @Test
  void anInterruptStopsReading() throws InterruptedException {
    CountDownLatch loaded = new CountDownLatch(1);
    InputStream input =
        new ByteArrayInputStream(Archives.running(ENDLESS)) {
          @Override
          public synchronized int read(byte[] buffer, int start, int length) {
            int count = super.read(buffer, start, length);
            if (count < 0) {
              loaded.countDown();
            }
            return count;
          }
        };
    SafeShar unbounded =
        SafeShar.builder().limits(Limits.defaults().with(Limit.STEPS, Long.MAX_VALUE)).build();
    FutureTask<Boolean> job =
        new FutureTask<>(
            () -> {
              assertThrows(InterruptedIOException.class, () -> unbounded.read(input));
              return Thread.currentThread().isInterrupted();
            });
    Thread reader = new Thread(job);
    reader.start();
    loaded.await();
    reader.interrupt();
    assertTrue(assertDoesNotThrow(() -> job.get()));
  }

  @Test
  void anInterruptWhileAFileIsLoadedIsNoReadError(@TempDir Path scratch) throws IOException {
    Path file = Files.write(scratch.resolve("archive"), Archives.running(""));
    Thread.currentThread().interrupt();
    try {
      assertThrows(InterruptedIOException.class, () -> SafeShar.create().read(file));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void anInterruptStopsWritingAndLeavesNoHalfFile(@TempDir Path target) throws IOException {
    Report report = Archives.read(": > later");
    Entry interrupting =
        new AlteredEntry(report.entries().get(0), "interrupting", null) {
          @Override
          public InputStream open() {
            Thread.currentThread().interrupt();
            return super.open();
          }
        };
    Report altered =
        AlteredEntry.report(report.entries().get(0), interrupting, report.entries().get(1));
    try {
      assertThrows(InterruptedIOException.class, () -> SafeShar.create().write(altered, target));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals(Map.of("good", "good\n"), Disk.contents(target));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{ echo; echo; echo; echo; echo; }", "wc good good"})
  void whatFilesRememberCountsAsMemoryUntilTheyAreGone(String writer) {
    SafeShar tight =
        SafeShar.builder().limits(Limits.defaults().with(Limit.MEMORY, 200_000)).build();
    String loop = "i=0; until [ $i = 500 ]; do i=$((i+1)); " + writer + " > %s; done";
    assertStoppedBy("--max-memory", Archives.read(tight, loop.formatted("f$i")));
    for (String passing : List.of("f", "f$i; rm f$i", "f; ln f g; mv g h; rm f h")) {
      assertEquals(Verdict.UNCHECKED, Archives.read(tight, loop.formatted(passing)).verdict());
    }
  }

  @Test
  void compressedTextEarnsStepsOnlyIfItHoldsAnArchive() throws IOException {
    SafeShar tight = SafeShar.builder().limits(Limits.defaults().with(Limit.STEPS, 10_000)).build();
    String prose = "word\n".repeat(5000);
    assertStoppedBy("--max-steps", tight.read(gzip(prose.getBytes(StandardCharsets.US_ASCII))));
    byte[] archive = Archives.running("exit\n" + prose.substring(0, 10_000));
    assertEquals(Verdict.UNCHECKED, tight.read(gzip(archive)).verdict());
  }

  @Test
  void aSmallCompressedInputEarnsNoMoreThanAMebibyteOfText() throws IOException {
    SafeShar reader =
        SafeShar.builder().limits(Limits.defaults().with(Limit.STEPS, 10_000)).build();
    String filler = ": <<E\n" + ("x".repeat(999) + "\n").repeat(3000) + "E\n";
    byte[] padded = Arrays.copyOf(gzip(Archives.running(filler + ENDLESS)), 100_000);

    String message =
        reader.read(padded).findings().stream()
            .filter(finding -> finding.code() == FindingCode.LIMIT_EXCEEDED)
            .findFirst()
            .orElseThrow()
            .message();

    assertTrue(message.contains(" " + (10_000 + 64 * (1 << 20)) + " steps"), message);
  }

  @Test
  void storingTheResultTakesStepsOnlyWhereAllWorkCounts() {
    Limits few = Limits.defaults().with(Limit.STEPS, 2_000_000);
    SafeShar tight = SafeShar.builder().limits(few.withAllWorkCounted(true)).build();
    String folders = "i=0; until [ $i = 600 ]; do i=$((i+1)); mkdir -p d/$i; done";

    assertEquals(Verdict.UNCHECKED, Archives.read(tight, folders + "; rm -r d").verdict());
    assertStoppedBy("--max-steps", Archives.read(tight, folders));
    SafeShar usual = SafeShar.builder().limits(few).build();
    assertEquals(Verdict.UNCHECKED, Archives.read(usual, folders).verdict());
  }

  @Test
  void aFewEntriesMayComeAndGoAboveTheLimit() {
    SafeShar tight = SafeShar.builder().limits(Limits.defaults().with(Limit.ENTRIES, 2)).build();
    assertEquals(
        Verdict.UNCHECKED, Archives.read(tight, "mkdir lock; : > f; rmdir lock").verdict());
    assertStoppedBy("--max-entries", Archives.read(tight, "mkdir lock; : > f"));
    assertStoppedBy(
        "--max-entries", Archives.read(tight, "mkdir -p " + "d/".repeat(18) + "; rm -r d"));
  }
}
