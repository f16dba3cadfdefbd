package org.safeshar.checks;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Coverage;
import org.safeshar.model.Measure;

/**
 * A measured value and the value that the sender recorded for it.
 *
 * @param expected the sender's value, without padding
 */
record Comparison(Measurement measurement, String expected) {
  /** No line of measurements is longer: a few numbers and a path. */
  static final int LONGEST_LINE = 4400;

  private static final int FEWEST_DIGITS = 7;

  /** Pairs each measurement that a line shows with the word in its place in the sender's line. */
  static List<Comparison> ofLines(Measurements search, List<String> actual, List<String> expected) {
    List<Comparison> comparisons = new ArrayList<>();
    for (int i = 0; i < actual.size(); i++) {
      Measurement shown = search.shownBy(actual.get(i));
      String value = i < expected.size() ? Readout.valueOf(expected.get(i)) : null;
      if (shown != null && value != null && shown.concernsFile()) {
        comparisons.add(new Comparison(shown, value));
      }
    }
    return comparisons;
  }

  /** Returns what it means to compare a string that carries measurements with a plain one. */
  static List<Comparison> ofStrings(TracedText measured, String recorded) {
    String text = measured.value();
    if (text.length() > LONGEST_LINE || recorded.length() > LONGEST_LINE) {
      return List.of();
    }
    int guard = guardLength(text, recorded);
    List<String> actual = Readout.split(text.substring(guard));
    List<String> expected = Readout.split(recorded.substring(guard));
    Measurements search = Measurements.inLine(measured.measurements(), actual);
    List<Comparison> shown = ofLines(search, actual, expected);
    if (shown.isEmpty() && actual.size() == 1 && expected.size() == 1) {
      Comparison start = ofFirstDigits(measured.measurements(), text.strip(), recorded.strip());
      return start != null
          ? List.of(start)
          : ofComputed(measured.measurements(), actual.get(0), expected.get(0));
    }
    return shown;
  }

  /**
   * Returns the failed check of a digest that is compared by its first digits. One that passes is
   * not counted, since it may be too short to vouch for anything.
   */
  private static @Nullable Comparison ofFirstDigits(
      List<Measurement> sources, String actual, String expected) {
    if (sources.size() != 1
        || actual.length() < FEWEST_DIGITS
        || actual.length() != expected.length()
        || actual.equalsIgnoreCase(expected)) {
      return null;
    }
    Measurement digest = sources.get(0);
    boolean shows =
        digest.measure().coverage() == Coverage.DIGEST
            && digest.concernsFile()
            && digest.value().startsWith(actual)
            && expected.chars().allMatch(HexFormat::isHexDigit);
    return shows
        ? new Comparison(
            new Measurement(digest.subject(), digest.measure(), actual, digest.file()), expected)
        : null;
  }

  /** Returns the length of a prefix such as the x in {@code test "x$size" = x282}. */
  private static int guardLength(String one, String other) {
    int length = 0;
    while (length < Math.min(one.length(), other.length())
        && one.charAt(length) == other.charAt(length)
        && one.charAt(length) != '-'
        && !HexFormat.isHexDigit(one.charAt(length))) {
      length++;
    }
    return length;
  }

  /** Reads a number that arithmetic made from counts as a check of each file that was counted. */
  private static List<Comparison> ofComputed(
      List<Measurement> sources, String actualWord, String expectedWord) {
    String actual = signedValueOf(actualWord);
    String expected = signedValueOf(expectedWord);
    // Between 0 and 1 these are truth values, and which of them means "intact" is unknown.
    if (actual == null || expected == null || (isTruthValue(actual) && isTruthValue(expected))) {
      return List.of();
    }
    List<Comparison> comparisons = new ArrayList<>();
    for (Measurement source : sources) {
      if (source.measure().coverage() != Coverage.SIZE || !source.concernsFile()) {
        // It is unknown which of several measures went into the number.
        return List.of();
      }
      Measurement computed =
          new Measurement(source.subject(), source.measure(), actual, source.file());
      comparisons.add(new Comparison(computed, expected));
    }
    return comparisons;
  }

  private static @Nullable String signedValueOf(String word) {
    String sign = word.startsWith("-") ? "-" : "";
    String value = Readout.valueOf(word.substring(sign.length()));
    return value == null ? null : sign + value;
  }

  private static boolean isTruthValue(String value) {
    return value.equals("0") || value.equals("1");
  }

  /** Returns whether this is a count that is compared with 0, and is more. */
  boolean findsNotEmpty() {
    return isCount() && expected.equals("0") && !measurement.value().equals("0");
  }

  boolean expectsOtherCountThan(Comparison other) {
    return isCount() && !expected.equals(other.expected);
  }

  private boolean isCount() {
    return measurement.measure().coverage() == Coverage.SIZE;
  }

  /** Returns the measured value; for {@code sum}, by the algorithm that gives the sender's. */
  String actual(Budget budget) {
    if (measurement.measure() == Measure.SUM && !measurement.value().equals(expected)) {
      Bytes bytes = measurement.subject().bytes();
      if (expected.equals(Integer.toString(Checksums.systemVSum(bytes, budget)))
          || expected.equals(Integer.toString(Checksums.bsdSum(bytes, budget)))) {
        return expected;
      }
    }
    return measurement.value();
  }
}
