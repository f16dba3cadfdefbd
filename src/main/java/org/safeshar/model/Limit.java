package org.safeshar.model;

import java.util.Locale;

/** The quantities that {@link Limits} bounds. Later releases may add constants. */
public enum Limit {
  /** The bytes that any job may produce, however small its input. */
  OUTPUT("bytes produced"),
  /** The further bytes that a job may produce for each byte of input. */
  RATIO("bytes produced for each byte of input"),
  /** The most bytes that a job may read, and the most that it may produce. */
  TOTAL("bytes in all"),
  /** The files, folders and links that a job may leave. A few more may exist meanwhile. */
  ENTRIES("entries"),
  /** How deeply constructs, calls and paths may nest. */
  DEPTH("levels of nesting"),
  /** The bytes in one variable, word, or line that a utility works on. */
  VARIABLE("bytes in one variable or line"),
  /** How many wrappers may surround an archive. */
  WRAPPERS("wrapper layers"),
  /** The steps of work that yields no entries or bytes. More are granted as the input grows. */
  STEPS("steps"),
  /** The bytes of working memory: variables, parsed commands, a decompressor's dictionary. */
  MEMORY("bytes of working memory");

  private final String unit;

  Limit(String unit) {
    this.unit = unit;
  }

  /** Returns the command-line flag that sets this limit, such as {@code --max-depth}. */
  public String flag() {
    return "--max-" + name().toLowerCase(Locale.ROOT);
  }

  /** Returns what is counted, as words that can follow a number. */
  public String unit() {
    return unit;
  }
}
