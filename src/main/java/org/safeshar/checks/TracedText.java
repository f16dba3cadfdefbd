package org.safeshar.checks;

import java.util.List;

/**
 * A shell string, one byte in each character, that remembers which measurements went into it.
 *
 * @param value the bytes
 * @param measurements the measurements that the bytes may show, in the order they were printed
 */
public record TracedText(String value, List<Measurement> measurements) {
  /** The empty string. */
  public static final TracedText EMPTY = of("");

  /** Returns a string that shows no measurement. */
  public static TracedText of(String value) {
    return new TracedText(value, List.of());
  }

  /** Returns whether the value rests on what only a real machine knows. */
  public boolean isUnknown() {
    return Measurements.areUnknown(measurements);
  }
}
