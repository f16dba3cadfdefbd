package org.safeshar.checks;

import org.jspecify.annotations.Nullable;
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

  boolean isTotal() {
    return TOTAL.equals(file);
  }

  /** Returns whether this says something about a file, unlike a count of parts or of names. */
  boolean concernsFile() {
    boolean counts = measure == Measure.LINES || measure == Measure.WORDS;
    return counts ? file != null && subject.isPayload() : file != null || subject.isPayload();
  }
}
