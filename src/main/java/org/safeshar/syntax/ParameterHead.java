package org.safeshar.syntax;

import org.safeshar.bytes.Ascii;
import org.safeshar.syntax.Word.Operation;

/** What the opening token of a braced parameter expansion says, up to its operand. */
record ParameterHead(String name, Operation operation, boolean colon) {
  static ParameterHead of(String token) {
    String head = token.substring(2);
    if (head.isEmpty()) {
      return new ParameterHead("", Operation.MALFORMED, false);
    }
    if (head.length() > 1 && head.charAt(0) == '#' && endOfParameter(head, 1) == head.length()) {
      return new ParameterHead(head.substring(1), Operation.LENGTH, false);
    }
    int end = endOfParameter(head, 0);
    boolean colon = head.startsWith(":", end);
    Operation operation =
        switch (head.substring(colon ? end + 1 : end)) {
          case "" -> Operation.VALUE;
          case "-" -> Operation.DEFAULT;
          case "=" -> Operation.ASSIGN;
          case "?" -> Operation.REQUIRE;
          case "+" -> Operation.ALTERNATIVE;
          case "#" -> Operation.SHORTEST_PREFIX;
          case "##" -> Operation.LONGEST_PREFIX;
          case "%" -> Operation.SHORTEST_SUFFIX;
          case "%%" -> Operation.LONGEST_SUFFIX;
          default -> Operation.MALFORMED;
        };
    return new ParameterHead(head.substring(0, end), operation, colon);
  }

  private static int endOfParameter(String head, int start) {
    return Math.max(Ascii.skip(head, Spelling.endOfName(head, start), Ascii.DIGITS), start + 1);
  }

  boolean takesPattern() {
    return switch (operation) {
      case SHORTEST_PREFIX, LONGEST_PREFIX, SHORTEST_SUFFIX, LONGEST_SUFFIX -> true;
      default -> false;
    };
  }
}
