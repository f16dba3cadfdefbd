package org.safeshar.checks;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Measure;

/**
 * A value that a measuring utility printed.
 *
 * @param subject the content that was measured
 * @param measure what was measured
 * @param value the value as printed, without padding
 * @param file the file that held the content at the time, if any
 */
public record Measurement(Content subject, Measure measure, String value, @Nullable String file) {
  /** Stands for the file of a total. No path in the workspace is spelled so. */
  static final String TOTAL = "/total";

  /** Marks a value that a program of the host would have printed, and that is empty here. */
  public static final Measurement PROGRAM_OUTPUT = marker();

  /** Marks a value that a file of the host would have held, and that is empty here. */
  public static final Measurement HOST_FILE = marker();

  /** Records a value. */
  public Measurement {
    subject.becomeSubject();
  }

  /** Measures content under the name that it has now. */
  public Measurement(Content subject, Measure measure, String value) {
    this(subject, measure, value, subject.file());
  }

  /** Measures content, under the name that it has now, as a number. */
  public Measurement(Content subject, Measure measure, long value) {
    this(subject, measure, Long.toString(value));
  }

  private static Measurement marker() {
    return new Measurement(Content.of(Bytes.EMPTY), Measure.BYTES, "", null);
  }

  /** Returns whether this stands for a value that only a real machine knows, or measures one. */
  boolean isUnknown() {
    return value.isEmpty() || subject.isUnknown();
  }

  boolean isTotal() {
    return TOTAL.equals(file);
  }

  /** Returns whether this says something about a file, unlike a count of parts or of names. */
  boolean concernsFile() {
    boolean counts = measure == Measure.LINES || measure == Measure.WORDS;
    return counts ? file != null && subject.isPayload() : file != null || subject.isPayload();
  }
}
