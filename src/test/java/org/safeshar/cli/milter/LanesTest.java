package org.safeshar.cli.milter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.safeshar.MailFilter;
import org.safeshar.SafeShar;
import org.safeshar.bench.MixedMessages;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

@Timeout(120)
class LanesTest {
  private static final long HEAP = 256 << 20;
  private static final Limits REAL =
      Limits.mail().with(Limit.STEPS, 3_000_000).withTimeout(Duration.ofDays(1));
  private static final String ORDINARY = "Subject: lunch\n\nAt noon?\n";

  /**
   * A brief try keeps its other limits but not its time, so that a busy machine changes nothing.
   */
  private static MailFilter.Result judge(InputStream message, Limits limits) throws IOException {
    Limits untimed = limits.withTimeout(Duration.ofDays(1));
    return MailFilter.of(SafeShar.builder().limits(untimed).build()).judge(message);
  }

  private static MailFilter.Result through(Lanes lanes, String message) throws IOException {
    byte[] bytes = message.getBytes(StandardCharsets.ISO_8859_1);
    return lanes.judge(() -> new ByteArrayInputStream(bytes), bytes.length);
  }

  @Test
  void ordinaryMailPassesCostlyMailThatNeverEnds() throws Exception {
    int copies = 20;
    CountDownLatch tried = new CountDownLatch(copies);
    Semaphore mayEnd = new Semaphore(0);
    Lanes lanes =
        new Lanes(
            (message, limits) -> {
              if (limits == REAL) {
                mayEnd.acquireUninterruptibly();
              }
              MailFilter.Result result = judge(message, limits);
              tried.countDown();
              return result;
            },
            REAL,
            HEAP,
            2);
    ExecutorService senders = Executors.newCachedThreadPool();
    List<Future<MailFilter.Result>> costly = new ArrayList<>();
    try {
      for (int i = 0; i < copies; i++) {
        costly.add(senders.submit(() -> through(lanes, CostlyMail.loop())));
      }
      tried.await();
      assertEquals("no-archive", through(lanes, ORDINARY).verdict());
      assertEquals("no-archive", through(lanes, ORDINARY + "More.\n".repeat(200_000)).verdict());
      assertEquals(0, costly.stream().filter(Future::isDone).count());
    } finally {
      mayEnd.release(copies);
      senders.shutdown();
    }
    for (Future<MailFilter.Result> result : costly) {
      assertEquals("over-limit", result.get().verdict());
    }
  }

  @Test
  void theBriefTryChangesNoHeader() throws IOException {
    Lanes lanes = new Lanes(LanesTest::judge, REAL, HEAP, 1);
    List<String> messages = new ArrayList<>(CostlyMail.kinds().values());
    for (int number = 0; number < 40; number++) {
      messages.add(new String(MixedMessages.message(number), StandardCharsets.ISO_8859_1));
    }
    for (String message : messages) {
      InputStream in = new ByteArrayInputStream(message.getBytes(StandardCharsets.ISO_8859_1));
      assertEquals(judge(in, REAL).headers(), through(lanes, message).headers());
    }
  }

  @Test
  void aMessageThatRunsOutOfMemoryIsTriedAloneAndThenGivenUp() throws IOException {
    AtomicInteger failures = new AtomicInteger(2);
    Lanes lanes =
        new Lanes(
            (message, limits) -> {
              if (failures.getAndDecrement() > 0) {
                throw new OutOfMemoryError();
              }
              return judge(message, limits);
            },
            REAL,
            HEAP,
            1);
    assertEquals("no-archive", through(lanes, ORDINARY).verdict());
    failures.set(3);
    assertNull(through(lanes, ORDINARY));
  }
}
