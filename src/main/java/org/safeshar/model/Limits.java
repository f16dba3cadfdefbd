package org.safeshar.model;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bounds on what one job may use. Immutable; each {@code with} method returns a copy. Later
 * releases may tune the values of the presets, and what a step costs.
 */
public final class Limits {
  private static final long MIB = 1L << 20;

  private final Map<Limit, Long> values;
  private final @Nullable Duration timeout;
  private final boolean temporaryFiles;
  private final boolean countsAllWork;

  private Limits(
      Map<Limit, Long> values,
      @Nullable Duration timeout,
      boolean temporaryFiles,
      boolean countsAllWork) {
    this.countsAllWork = countsAllWork;
    this.values = values;
    this.timeout = timeout;
    this.temporaryFiles = temporaryFiles;
  }

  /** Returns limits that suit archives of any ordinary size. Large data spills to disk. */
  public static Limits defaults() {
    Map<Limit, Long> values = new HashMap<>();
    values.put(Limit.OUTPUT, 256 * MIB);
    values.put(Limit.RATIO, 100L);
    values.put(Limit.TOTAL, 8192 * MIB);
    values.put(Limit.ENTRIES, 1_000_000L);
    values.put(Limit.DEPTH, 128L);
    values.put(Limit.VARIABLE, 16 * MIB);
    values.put(Limit.WRAPPERS, 8L);
    values.put(Limit.STEPS, 100_000_000L);
    values.put(Limit.MEMORY, 80 * MIB);
    return new Limits(values, null, true, false);
  }

  /** Returns tighter limits for mail, under which reading never touches the disk. */
  public static Limits mail() {
    return defaults()
        .with(Limit.OUTPUT, 16 * MIB)
        .with(Limit.RATIO, 20)
        .with(Limit.TOTAL, 64 * MIB)
        .with(Limit.ENTRIES, 10_000)
        .with(Limit.VARIABLE, MIB)
        .with(Limit.STEPS, 20_000_000)
        .withTimeout(Duration.ofSeconds(5))
        .withTemporaryFiles(false)
        .withAllWorkCounted(true);
  }

  /** Returns the value of one limit. */
  public long get(Limit limit) {
    return Objects.requireNonNull(values.get(limit));
  }

  /**
   * Returns a copy with one limit changed. Zero is a bound like any other, and does not lift it.
   *
   * @throws IllegalArgumentException if the value is negative
   */
  public Limits with(Limit limit, long value) {
    if (value < 0) {
      throw new IllegalArgumentException(limit.flag() + " must not be negative: " + value);
    }
    Map<Limit, Long> changed = new HashMap<>(values);
    changed.put(limit, value);
    return new Limits(changed, timeout, temporaryFiles, countsAllWork);
  }

  /** Returns how long reading may take, if that is bounded by the clock as well as by steps. */
  public Optional<Duration> timeout() {
    return Optional.ofNullable(timeout);
  }

  /**
   * Returns a copy that stops reading after this long, with the verdict {@link Verdict#OVER_LIMIT}.
   *
   * @throws IllegalArgumentException if the duration is not more than zero
   */
  public Limits withTimeout(Duration duration) {
    if (duration.isNegative() || duration.isZero()) {
      throw new IllegalArgumentException("--timeout must be more than zero");
    }
    return new Limits(values, duration, temporaryFiles, countsAllWork);
  }

  /** Returns whether large data may spill to a temporary file, which has no name while in use. */
  public boolean temporaryFiles() {
    return temporaryFiles;
  }

  /** Returns a copy that may, or may not, spill. Without spilling, all data stays on the heap. */
  public Limits withTemporaryFiles(boolean allowed) {
    return new Limits(values, timeout, allowed, countsAllWork);
  }

  /**
   * Returns whether {@link Limit#STEPS} and {@link Limit#MEMORY} also count what it takes to make
   * entries and bytes. Otherwise the limits on entries and bytes bound that.
   */
  public boolean countsAllWork() {
    return countsAllWork;
  }

  /** Returns a copy that does, or does not, {@linkplain #countsAllWork count all work}. */
  public Limits withAllWorkCounted(boolean counted) {
    return new Limits(values, timeout, temporaryFiles, counted);
  }
}
