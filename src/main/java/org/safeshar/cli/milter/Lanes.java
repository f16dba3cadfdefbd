package org.safeshar.cli.milter;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.MailFilter;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/**
 * Judges messages in half of the heap, so that ordinary mail never waits behind costly mail.
 *
 * <p>Only judging shows what a message costs. So each gets a brief try under small limits, in a
 * lane for its size. One that reaches any of them starts again in the slow lane, under the real
 * limits.
 */
final class Lanes {
  private static final long SMALL_MESSAGE = 256 << 10;
  private static final long BRIEF_STEPS = 1_000_000;
  private static final long BRIEF_OUTPUT = 1 << 20;
  private static final long BRIEF_RATIO = 3;
  private static final long BRIEF_MEMORY = 2 << 20;
  private static final Duration BRIEF_TIME = Duration.ofMillis(250);
  private static final long BRIEF_NANOS_PER_BYTE = 100;
  private static final int BRIEF_TRIES_PER_PROCESSOR = 4;

  /** Judges a message under limits, as {@link MailFilter#judge} does. */
  interface Judge {
    MailFilter.Result judge(InputStream message, Limits limits) throws IOException;
  }

  private final Judge judge;
  private final Limits limits;
  private final Lane small;
  private final Lane large;
  private final Lane slow;

  Lanes(Judge judge, Limits limits, long heap, int processors) {
    this.judge = judge;
    this.limits = limits;
    this.small = new Lane(heap / 16, BRIEF_TRIES_PER_PROCESSOR * processors);
    this.large = new Lane(heap / 8, processors);
    this.slow = new Lane(heap / 16 * 5, processors);
  }

  /** Returns the result for a message of this size, or null if the heap is too small for it. */
  MailFilter.@Nullable Result judge(Supplier<InputStream> message, long size) throws IOException {
    Limits brief = briefLimits(size);
    Lane quick = size <= SMALL_MESSAGE ? small : large;
    if (quick.fits(mostHeap(size, brief))) {
      MailFilter.Result result = judgeIn(quick, mostHeap(size, brief), message, brief);
      if (result != null && result.findings().stream().noneMatch(Lanes::tellsOfLimit)) {
        return result;
      }
    }
    MailFilter.Result result = judgeIn(slow, mostHeap(size, limits), message, limits);
    return result != null ? result : judgeIn(slow, Long.MAX_VALUE, message, limits);
  }

  /** Returns null if the heap ran out. */
  private MailFilter.@Nullable Result judgeIn(
      Lane lane, long bytes, Supplier<InputStream> message, Limits allowed) throws IOException {
    int share = lane.enter(bytes);
    try {
      MailFilter.Result result = judge.judge(message.get(), allowed);
      return result.failure().orElse(null) instanceof OutOfMemoryError ? null : result;
    } catch (OutOfMemoryError e) {
      return null;
    } finally {
      lane.leave(share);
    }
  }

  private Limits briefLimits(long size) {
    Duration time = BRIEF_TIME.plusNanos(BRIEF_NANOS_PER_BYTE * size);
    return limits
        .with(Limit.STEPS, Math.min(BRIEF_STEPS, limits.get(Limit.STEPS)))
        .with(Limit.OUTPUT, Math.min(BRIEF_OUTPUT, limits.get(Limit.OUTPUT)))
        .with(Limit.RATIO, Math.min(BRIEF_RATIO, limits.get(Limit.RATIO)))
        .with(Limit.MEMORY, Math.min(BRIEF_MEMORY + size, limits.get(Limit.MEMORY)))
        .withTimeout(limits.timeout().filter(real -> real.compareTo(time) < 0).orElse(time));
  }

  // A part that is locked or damaged would go unread under any limits.
  private static boolean tellsOfLimit(Finding finding) {
    return finding.code() == FindingCode.LIMIT_EXCEEDED
        || finding.message().contains("passed the limit");
  }

  /** Returns as much as the limits let a message use: two copies of it, its output and its work. */
  private static long mostHeap(long size, Limits limits) {
    double output = limits.get(Limit.OUTPUT) + (double) limits.get(Limit.RATIO) * size;
    return (long)
        (2.0 * size
            + Math.min(output, (double) limits.get(Limit.TOTAL))
            + limits.get(Limit.MEMORY));
  }
}
