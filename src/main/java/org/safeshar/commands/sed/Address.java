package org.safeshar.commands.sed;

import org.jspecify.annotations.Nullable;
import org.safeshar.pattern.Regex;

/**
 * Where a sed command applies.
 *
 * @param kind how to read the other components
 * @param number a line number or a count
 * @param step the distance between lines in {@code first~step}
 * @param regex the pattern, or null for the one last used
 */
record Address(Kind kind, long number, long step, @Nullable Regex regex) {
  /** The forms of an address. The last two only end a range. */
  enum Kind {
    LINE,
    LAST_LINE,
    PATTERN,
    EVERY,
    FURTHER_LINES,
    NEXT_MULTIPLE
  }

  static Address of(Kind kind, long number) {
    return new Address(kind, number, 0, null);
  }

  boolean isLine(long line) {
    return kind == Kind.LINE && number == line;
  }
}
