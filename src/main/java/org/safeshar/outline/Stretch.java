package org.safeshar.outline;

/** Lines of one kind, from one offset in a text to another. */
public record Stretch(Kind kind, long start, long end, long firstLine) {
  /** What lines can be. A payload is a here-document that is written out. */
  public enum Kind {
    COMMANDS,
    PAYLOAD,
    ENCODED,
    PROSE,
    BROKEN
  }

  /** Words the step that accounts for lines that were not run, up to the line after them. */
  public static String notRun(String what, long firstLine, long nextLine) {
    long lines = Math.max(1, nextLine - firstLine);
    return "not run: " + lines + (lines == 1 ? " line of " : " lines of ") + what;
  }
}
