package org.safeshar.cli.frame;

/** The colours that results can have on a terminal. */
public enum Colour {
  /** No colour. */
  PLAIN(""),
  /** For what is sound. */
  GREEN("\033[32m"),
  /** For what is not known to be sound. */
  YELLOW("\033[33m"),
  /** For what is wrong. */
  RED("\033[1;31m");

  private final String escape;

  Colour(String escape) {
    this.escape = escape;
  }

  String paint(String text) {
    return this == PLAIN ? text : escape + text + "\033[0m";
  }
}
