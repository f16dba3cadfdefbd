package org.safeshar.checks;

import java.util.List;

/**
 * A shell string, one byte in each character, that remembers which measurements went into it.
 *
 * @param value the bytes
 * @param measurements the measurements that the bytes may show, in the order they were printed
 */
public record Text(String value, List<Measurement> measurements) {
  /** The empty string. */
  public static final Text EMPTY = of("");

  /** Returns a string that shows no measurement. */
  public static Text of(String value) {
    return new Text(value, List.of());
  }
}
