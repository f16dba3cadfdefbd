package org.safeshar.installer;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a script would do if any of its branches were taken. */
final class Conduct {
  private static final int MOST_OF_A_KIND = 200;

  /**
   * A comparison of a measurement with values that the script states.
   *
   * @param alternatives the lists of values, of which one must be right throughout
   * @param binding whether what is measured is surely the carried data, so that a mismatch is
   *     damage
   */
  record Claim(Value.MeasureKind measureKind, List<List<String>> alternatives, boolean binding) {}

  /**
   * A place where the script cuts its own file: after so many bytes or lines, or before so many.
   */
  record Cut(long count, boolean lines, boolean fromEnd) {}

  // Each of these gives the line on which the script first does it.
  final Map<String, Long> starts = new LinkedHashMap<>();
  final Map<String, Long> asks = new LinkedHashMap<>();
  final Map<String, Long> touches = new LinkedHashMap<>();
  final Map<Claim, Long> claims = new LinkedHashMap<>();
  final Map<Cut, Long> cuts = new LinkedHashMap<>();

  /** The lists of numbers that the script loops over, which may be the sizes of its payloads. */
  final Map<List<Long>, Long> numberLists = new LinkedHashMap<>();

  /** The programs that start after the carried data was last unpacked. */
  final Set<String> startsAfterUnpacking = new HashSet<>();

  boolean readsItself;
  boolean decodes;

  /** Whether it holds text that is data in no known encoding. */
  boolean holdsOpaque;

  /** The first program that unpacks the carried data. */
  @Nullable String unpacker;

  /** The first program that decrypts the carried data. */
  @Nullable String decryptor;

  /** The first unknown program whose output is taken from the carried data and then unpacked. */
  @Nullable String filter;

  boolean unpacksOpaque() {
    return holdsOpaque && unpacker != null;
  }

  static <T> void note(Map<T, Long> things, T thing, long line) {
    if (things.size() < MOST_OF_A_KIND) {
      things.putIfAbsent(thing, line);
    }
  }
}
