package org.safeshar.syntax;

import org.safeshar.bytes.Ascii;
import org.safeshar.syntax.Word.Operation;

/** What a braced parameter expansion says up to its operand, apart from any subscript. */
record ParameterHead(String name, Operation operation, boolean colon, boolean indirect) {
  static ParameterHead of(String token, Dialect dialect) {
    String head = token.substring(2);
    if (head.isEmpty()) {
      return new ParameterHead("", Operation.MALFORMED, false, false);
    }
    if (head.length() > 1 && head.charAt(0) == '#' && endOfParameter(head, 1) == head.length()) {
      return new ParameterHead(head.substring(1), Operation.LENGTH, false, false);
    }
    boolean indirect =
        dialect == Dialect.BASH
            && head.length() > 1
            && head.charAt(0) == '!'
            && "-+=:%/^,~".indexOf(head.charAt(1)) < 0;
    int start = indirect ? 1 : 0;
    int end = endOfParameter(head, start);
    boolean colon = head.startsWith(":", end) && end + 1 < head.length();
    String operator = head.substring(colon ? end + 1 : end);
    Operation operation =
        switch (operator) {
          case "" -> Operation.VALUE;
          case "-" -> Operation.DEFAULT;
          case "=" -> Operation.ASSIGN;
          case "?" -> Operation.REQUIRE;
          case "+" -> Operation.ALTERNATIVE;
          case "#" -> Operation.SHORTEST_PREFIX;
          case "##" -> Operation.LONGEST_PREFIX;
          case "%" -> Operation.SHORTEST_SUFFIX;
          case "%%" -> Operation.LONGEST_SUFFIX;
          default -> dialect == Dialect.BASH ? inBash(operator) : Operation.MALFORMED;
        };
    return new ParameterHead(head.substring(start, end), operation, colon, indirect);
  }

  private static Operation inBash(String operator) {
    return switch (operator) {
      case ":" -> Operation.SUBSTRING;
      case "/" -> Operation.REPLACE_FIRST;
      case "//" -> Operation.REPLACE_ALL;
      case "/#" -> Operation.REPLACE_PREFIX;
      case "/%" -> Operation.REPLACE_SUFFIX;
      case "^" -> Operation.UPPER_FIRST;
      case "^^" -> Operation.UPPER_ALL;
      case "," -> Operation.LOWER_FIRST;
      case ",," -> Operation.LOWER_ALL;
      case "~" -> Operation.TOGGLE_FIRST;
      case "~~" -> Operation.TOGGLE_ALL;
      case "@" -> Operation.TRANSFORM;
      case "*" -> Operation.NAMES;
      default -> Operation.MALFORMED;
    };
  }

  private static int endOfParameter(String head, int start) {
    return Math.max(Ascii.skip(head, Spelling.endOfName(head, start), Ascii.DIGITS), start + 1);
  }

  /** Whether quotes work in the operand even where the expansion stands in double quotes. */
  boolean takesPattern() {
    return switch (operation) {
      case VALUE, LENGTH, DEFAULT, ASSIGN, REQUIRE, ALTERNATIVE, MALFORMED -> false;
      default -> true;
    };
  }
}
