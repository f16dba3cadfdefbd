package org.safeshar.outline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.syntax.Spelling;

/** Names the construct of bash or ksh in a line that POSIX's grammar rejects. */
final class ForeignSyntax {
  private static final List<String> OPENERS =
      List.of("function ", "select ", "coproc ", "[[ ", "(( ", "for ((", "for((");
  private static final List<String> OPERATORS =
      List.of(
          "<<<", "<(", ">(", "=(", "|&", ";;&", ";&", "[[ ", " ((", "@(", "!(", "?(", "+(", "*(");

  private ForeignSyntax() {}

  /** Returns the construct, or null if the line has none or was not meant as a command. */
  static @Nullable String in(String line, boolean meantAsShell) {
    String code = unquoted(line).strip();
    for (String opener : OPENERS) {
      if (code.startsWith(opener) && isOpened(opener, code)) {
        return opener.strip();
      }
    }
    int firstEnd = Spelling.endOfName(code, 0);
    boolean command =
        meantAsShell
            || Vocabulary.isKnownCommand(code.substring(0, firstEnd))
            || (firstEnd > 0 && code.startsWith("+=(", firstEnd));
    for (String operator : command ? OPERATORS : List.<String>of()) {
      if (code.contains(operator)) {
        return operator.strip();
      }
    }
    return null;
  }

  // Some openers are English words too.
  private static boolean isOpened(String opener, String code) {
    int words = code.split("\\s+", -1).length;
    return switch (opener) {
      case "function ", "coproc " -> words == 2 || code.contains("{") || code.contains("()");
      case "select " -> code.contains("; do");
      default -> true;
    };
  }

  private static String unquoted(String line) {
    StringBuilder code = new StringBuilder();
    QuoteScan scan = new QuoteScan(at -> line.charAt((int) at), 0, line.length(), "'\"");
    for (long at = scan.next(); at >= 0; at = scan.next()) {
      code.append(line.charAt((int) at));
    }
    return code.toString();
  }
}
