package org.safeshar.outline;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.syntax.Spelling;

/** Names the construct of bash or ksh in a line that POSIX's grammar rejects. */
final class ForeignSyntax {
  private static final List<String> OPENERS =
      List.of("function ", "select ", "coproc ", "[[ ", "(( ", "for ((", "for((");
  private static final List<String> OPERATORS =
      List.of(
          "<<<", "<(", ">(", "=(", "|&", ";;&", ";&", "[[ ", " ((", "@(", "!(", "?(", "+(", "*(");

  private static final Set<String> COMMANDS = Set.of("[[", "declare", "typeset");

  private ForeignSyntax() {}

  static boolean isCommand(String word) {
    return COMMANDS.contains(word);
  }

  /** Returns the word that a line defines as a function, whether or not it is a name, or null. */
  static @Nullable String functionIn(String line) {
    int open = line.indexOf('(');
    String word = line.substring(0, Math.max(0, open)).strip();
    String rest = line.substring(open + 1).replace(" ", "").replace("\t", "");
    return !word.isEmpty() && !word.contains(" ") && (rest.equals(")") || rest.startsWith("){"))
        ? word
        : null;
  }

  /** Returns the construct, or null if the line has none or was not meant as a command. */
  static @Nullable String in(String line, boolean meantAsShell) {
    String code = unquoted(line).strip();
    for (String opener : OPENERS) {
      if (code.startsWith(opener) && isOpened(opener, code)) {
        return opener.strip();
      }
    }
    String function = functionIn(code);
    if (meantAsShell && function != null && Spelling.endOfName(function, 0) < function.length()) {
      return function + "()";
    }
    int firstEnd = Spelling.endOfName(code, 0);
    boolean command =
        meantAsShell
            || code.contains("> >(")
            || code.contains("< <(")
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
