package org.safeshar.model;

/** The one-word answer for a job. The constants are declared from best to worst. */
public enum Verdict {
  /** Every file is covered by a check that passed. Folders and links need none. */
  VERIFIED("verified", 0),
  /** Nothing is wrong, but some file has no check, or the archive leaves nothing. */
  UNCHECKED("unchecked", 0),
  /** The input holds no archive. */
  NO_ARCHIVE("no-archive", 6),
  /** A check failed, or the archive is cut short or unreadable. */
  DAMAGED("damaged", 7),
  /** Parts of a set are missing. */
  INCOMPLETE("incomplete", 8),
  /** The archive tried something that was refused. */
  BLOCKED("blocked", 9),
  /** A limit was passed, so the report has no entries. */
  OVER_LIMIT("over-limit", 5);

  private final String label;
  private final int exitCode;

  Verdict(String label, int exitCode) {
    this.label = label;
    this.exitCode = exitCode;
  }

  /** Returns the name used on the command line, in JSON and in mail headers. */
  public String label() {
    return label;
  }

  /** Returns the command's exit code for this verdict. */
  public int exitCode() {
    return exitCode;
  }

  /** Returns whether there is an archive and nothing is known to be wrong with it. */
  public boolean isSound() {
    return exitCode == 0;
  }
}
