package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.Samples.Family;
import org.safeshar.Samples.Sample;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.output.pending.Store;
import org.safeshar.sets.waiting.Deadline;
import org.safeshar.sets.waiting.StoreTerms;
import org.safeshar.sets.waiting.WorkClock;
import org.safeshar.testing.Interleaving;

/** Under any schedule, with each deferred message sent again, parts end as in a serial run. */
class PartsTogetherTest {
  private static final Duration TIMEOUT = Duration.ofHours(1);
  private static final int SEEDS = Integer.getInteger("seeds", 6);
  // More than one delivery takes of its clock.
  private static final int READINGS = 18;
  private static final Sample SET = Samples.of(Family.SUBJECTS, "a", 3);

  @TempDir Path root;

  /** A clock that jumps, as if its thread had been kept waiting or had worked that long. */
  private static class JumpingClock extends WorkClock {
    private long skipped;
    long worked;

    void onReading() {}

    void skipTheTimeout() {
      skipped += TIMEOUT.toNanos();
    }

    @Override
    public long nanos() {
      onReading();
      return System.nanoTime() + skipped;
    }

    @Override
    public long cpuNanos() {
      return worked;
    }

    @Override
    public void pause(long millis) {
      skipped += TIMEOUT.toNanos() / 4;
    }
  }

  private static MailFilter filter(Path target, boolean bySet) {
    Limits limits = Limits.mail().withTimeout(TIMEOUT);
    MailFilter filter = MailFilter.of(SafeShar.builder().limits(limits).build()).withSnippets(true);
    return bySet ? filter.extractingSetsInto(target) : filter.extractingInto(target);
  }

  private static MailFilter.Result deliver(MailFilter filter, String part, WorkClock clock) {
    try {
      return filter.judge(new ByteArrayInputStream(Samples.bytes(part)), clock);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static JumpingClock runningOutAt(int reading, boolean byWorking) {
    return new JumpingClock() {
      private int readings;

      @Override
      void onReading() {
        if (readings++ >= reading) {
          skipTheTimeout();
          worked = byWorking ? TIMEOUT.toNanos() : 0;
        }
      }
    };
  }

  /** Returns the files and the stores, without the register and the names of the sets' folders. */
  private static Map<String, String> state(Path target, boolean bySet) throws IOException {
    Map<String, String> files = new TreeMap<>();
    Samples.files(target)
        .forEach(
            (path, text) -> {
              if (!bySet || !path.startsWith(Store.NAME)) {
                assertNull(files.put(bySet ? path.substring(path.indexOf('/') + 1) : path, text));
              }
            });
    return files;
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void anyScheduleEndsAsASerialRun(Family family) throws Exception {
    Sample set = Samples.of(family, "a", 5);
    int deferred = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      boolean bySet = seed % 2 == 0;
      Path serial = Files.createDirectory(root.resolve("serial" + seed));
      set.parts().forEach(part -> deliver(filter(serial, bySet), part, new WorkClock()));
      assertEquals(set.files(), state(serial, bySet));

      Path target = Files.createDirectory(root.resolve("together" + seed));
      deferred += deliverTogether(set, target, bySet, new Random(seed));
      assertEquals(set.files(), state(target, bySet), "seed " + seed);
    }
    assertTrue(deferred > 0);
  }

  /** Returns how often a message was deferred. */
  private static int deliverTogether(Sample set, Path target, boolean bySet, Random random)
      throws Exception {
    MailFilter filter = filter(target, bySet);
    Interleaving schedule = new Interleaving(random);
    AtomicInteger deferred = new AtomicInteger();
    List<Runnable> senders = new ArrayList<>();
    for (String part : set.parts()) {
      senders.add(
          () -> {
            MailFilter.Result result;
            while ((result = deliver(filter, part, erratic(target, schedule, random)))
                .shouldRetry()) {
              deferred.incrementAndGet();
            }
            assertNull(result.headers().get("X-Shar-Unkept"));
            assertTrue(result.headers().get("X-Shar-Status").matches("[08]"), result.verdict());
          });
    }
    schedule.run(senders);
    return deferred.get();
  }

  /** At each reading another delivery may go on, and the machine may stall for a while. */
  private static WorkClock erratic(Path target, Interleaving schedule, Random random) {
    return new JumpingClock() {
      private int stalledReadings;

      @Override
      void onReading() {
        if (!holdsAStore(target)) {
          schedule.maySwitch();
        }
        stalledReadings = random.nextInt(25) == 0 ? random.nextInt(12) : stalledReadings;
        if (stalledReadings-- > 0) {
          skipTheTimeout();
        }
      }
    };
  }

  private static boolean holdsAStore(Path target) {
    try (var paths = Files.walk(target, 1)) {
      for (Path folder : paths.toList()) {
        if (Thread.holdsLock(Store.monitorOf(folder))) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whereverTheTimeRunsOutThePartIsStoredOrDeferredWithoutATrace(boolean bySet)
      throws IOException {
    int deferred = 0;
    for (int reading = 1; reading < READINGS; reading++) {
      Path target = Files.createDirectory(root.resolve("target" + reading));
      MailFilter filter = filter(target, bySet);
      for (String part : SET.only(1, 3, 2)) {
        Map<String, String> before = state(target, bySet);
        if (deliver(filter, part, runningOutAt(reading, false)).shouldRetry()) {
          deferred++;
          assertEquals(before, state(target, bySet), "at reading " + reading);
          deliver(filter, part, new WorkClock());
        }
      }
      assertEquals(SET.files(), state(target, bySet), "at reading " + reading);
    }
    assertTrue(deferred >= 10, deferred + " deferred");
  }

  @Test
  void workThatWasStarvedOnceIsDoneAgain() throws IOException {
    for (String part : SET.parts()) {
      WorkClock clock =
          new JumpingClock() {
            private int readings;

            @Override
            void onReading() {
              if (++readings == 3) {
                skipTheTimeout();
              }
            }
          };
      assertFalse(deliver(filter(root, true), part, clock).shouldRetry());
    }
    assertEquals(SET.files(), state(root, true));
  }

  @Test
  void aPartThatFindsTheLockHeldWritesNothing() throws IOException {
    MailFilter filter = filter(root, false);
    try (Store held = Store.openToChange(root, () -> false)) {
      assertTrue(deliver(filter, SET.parts().get(0), new JumpingClock()).shouldRetry());
      SafeShar impatient =
          SafeShar.builder().limits(Limits.defaults().withTimeout(Duration.ofSeconds(1))).build();
      assertThrows(
          BadTargetException.class, () -> impatient.extract(Samples.inputs(SET.only(1)), root));
      assertEquals(List.of(Store.NAME), List.copyOf(held.namesInTarget()));
    }
    SET.parts().forEach(part -> deliver(filter, part, new WorkClock()));
    assertEquals(SET.files(), state(root, false));
  }

  @Test
  void aPartThatGetsTheLockAtTheLastMomentIsStored() throws IOException {
    MailFilter filter = filter(root, false);
    deliver(filter, SET.parts().get(0), new WorkClock());
    Store held = Store.openToChange(root, () -> false);
    WorkClock clock =
        new JumpingClock() {
          @Override
          public void pause(long millis) {
            skipTheTimeout();
            try {
              held.close();
            } catch (IOException e) {
              throw new AssertionError(e);
            }
          }
        };
    assertEquals("incomplete", deliver(filter, SET.parts().get(1), clock).verdict());
    assertEquals("unchecked", deliver(filter, SET.parts().get(2), new WorkClock()).verdict());
    assertEquals(SET.files(), state(root, false));
  }

  @ParameterizedTest
  @CsvSource({"0, 5", "2, 25", "60, 120"})
  void aRunThatWasShortOfAProcessorWaitsLonger(long starvedSeconds, long waitedSeconds)
      throws InterruptedException {
    AtomicLong now = new AtomicLong();
    WorkClock clock =
        new JumpingClock() {
          @Override
          public long nanos() {
            return Duration.ofSeconds(now.get()).toNanos();
          }

          @Override
          public void pause(long millis) {
            now.incrementAndGet();
          }
        };
    Deadline deadline = StoreTerms.ofMessage(Limits.mail(), 0, clock).deadline();
    now.set(starvedSeconds);
    int pauses = 0;
    while (deadline.waitAgain()) {
      pauses++;
    }
    assertEquals(waitedSeconds, pauses);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMessageThatUsesUpTheTimeItselfIsNeverDeferred(boolean bySet) {
    for (int reading = 1; reading < READINGS; reading++) {
      MailFilter filter = filter(root.resolve("target" + reading), bySet);
      deliver(filter, SET.parts().get(0), new WorkClock());
      MailFilter.Result result = deliver(filter, SET.parts().get(1), runningOutAt(reading, true));
      assertFalse(result.shouldRetry(), result.headers().toString());
      assertFalse(result.headers().toString().contains("--strict"), result.headers().toString());
    }
  }

  @Test
  void aPartOverALimitSaysWhyItIsNotKept() {
    SafeShar tight = SafeShar.builder().limits(Limits.mail().with(Limit.ENTRIES, 0)).build();
    MailFilter filter = MailFilter.of(tight).withSnippets(true).extractingInto(root);
    assertEquals(
        "nothing is stored over a limit",
        deliver(filter, SET.parts().get(0), new WorkClock()).headers().get("X-Shar-Unkept"));
  }
}
