package org.safeshar.model;

import org.jspecify.annotations.Nullable;

/**
 * Something the user should know about a job.
 *
 * @param code what kind of thing happened
 * @param location where in the input it happened
 * @param path the file it concerns, if any. It is escaped and may be shortened, so it need not
 *     equal an entry's path
 * @param message one line, already safe to print
 */
public record Finding(FindingCode code, Location location, @Nullable String path, String message) {
  /** Returns how serious this finding is. */
  public Severity severity() {
    return code.severity();
  }

  /** Returns {@code input:line: message}. */
  @Override
  public String toString() {
    return location + ": " + message;
  }
}
