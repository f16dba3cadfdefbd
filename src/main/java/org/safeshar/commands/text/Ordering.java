package org.safeshar.commands.text;

/** The comparison operators that expr and awk share. */
public final class Ordering {
  private Ordering() {}

  /** Returns whether an operator such as {@code <=} holds, given the sign of a comparison. */
  public static boolean holds(String operator, int order) {
    return switch (operator) {
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      case "!=" -> order != 0;
      default -> order == 0;
    };
  }
}
