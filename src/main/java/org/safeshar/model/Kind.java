package org.safeshar.model;

import java.util.Locale;

/**
 * What was read. A job that holds several kinds has the one declared last. Later releases may add
 * constants.
 */
public enum Kind {
  /** A here-document with no sign of an archiver, such as a tip or a bug report. */
  SNIPPET,
  /** A bare uuencoded block. */
  ENCODED,
  /** A script that an archiver wrote. */
  ARCHIVE,
  /** A script that carries packed data. */
  INSTALLER;

  /** Returns the name used in JSON and in mail headers. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
