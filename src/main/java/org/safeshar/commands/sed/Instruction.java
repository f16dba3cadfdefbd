package org.safeshar.commands.sed;

import org.jspecify.annotations.Nullable;

/** One command of a sed script. Only the parser changes its fields. */
final class Instruction {
  @Nullable Address first;
  @Nullable Address last;
  boolean negated;
  char letter;

  /** The text, file name or label, or the table of {@code y}. */
  String text = "";

  /** The instruction to jump to, the exit status, or the width of {@code l}. */
  int number;

  @Nullable Substitution substitution;
}
