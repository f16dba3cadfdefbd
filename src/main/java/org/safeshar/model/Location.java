package org.safeshar.model;

/**
 * A place in the user's input.
 *
 * @param input the input's name, followed by the member's where it is inside a wrapper
 * @param line the line, counted from 1, or 0 when the whole input is meant
 */
public record Location(String input, long line) {
  /** Returns {@code input:line}, or just the input when there is no line. */
  @Override
  public String toString() {
    return line == 0 ? input : input + ":" + line;
  }
}
