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
}
