package org.safeshar.shell;

import java.util.BitSet;

/** The characters of {@code IFS}. */
record Separators(String characters) {
  boolean separates(char c) {
    return characters.indexOf(c) >= 0;
  }

  boolean isWhitespace(char c) {
    return (c == ' ' || c == '\t' || c == '\n') && separates(c);
  }

  /** Returns the current separators, without repeats, so that a test of one byte stays cheap. */
  static Separators of(ShellState state) {
    String value = state.variables.get("IFS", Fields.DEFAULT_SEPARATORS);
    if (value.length() <= 16) {
      return new Separators(value);
    }
    state.budget().step(4L * value.length());
    StringBuilder distinct = new StringBuilder();
    BitSet seen = new BitSet();
    for (int i = 0; i < value.length(); i++) {
      if (!seen.get(value.charAt(i))) {
        seen.set(value.charAt(i));
        distinct.append(value.charAt(i));
      }
    }
    return new Separators(distinct.toString());
  }
}
