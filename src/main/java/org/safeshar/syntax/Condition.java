package org.safeshar.syntax;

import java.util.List;

/** The expression in bash's {@code [[ ... ]]}. */
public sealed interface Condition {
  /** {@code -f word} and its kin. A word alone is {@code -n word}. */
  record Unary(String operator, Word operand) implements Condition {}

  /** {@code left == right} and its kin. */
  record Binary(Word left, String operator, Word right) implements Condition {}

  /** A condition after {@code !}. */
  record Not(Condition operand) implements Condition {}

  /** Conditions joined by {@code &&}, if {@code all}, or else by {@code ||}. */
  record Junction(boolean all, List<Condition> operands) implements Condition {}
}
