package org.safeshar.model;

import java.util.Locale;

/** How serious a finding is, declared from least to most. */
public enum Severity {
  /** For information only. */
  NOTE,
  /** Worth a look, but it leaves the verdict as it is. */
  WARNING,
  /** Something is wrong, and the exit code says so. */
  ERROR;

  /** Returns the name used on the command line and in JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
