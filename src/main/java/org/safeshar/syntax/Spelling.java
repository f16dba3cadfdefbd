package org.safeshar.syntax;

import org.safeshar.bytes.Ascii;
import org.safeshar.syntax.generated.ShellLexer;

/** How names and numbers are spelled. */
public final class Spelling {
  private Spelling() {}

  /** Returns whether the text is a name: a letter or underscore, then digits too. */
  public static boolean isName(String text) {
    return !text.isEmpty() && endOfName(text, 0) == text.length();
  }

  /** Returns whether a word is reserved where a command starts. */
  public static boolean isReserved(String word, Dialect dialect) {
    return CommandContext.reserved(word, dialect) != ShellLexer.PLAIN_WORD;
  }

  /** Returns whether bash reads the operands of a command as assignments. */
  static boolean declares(String name) {
    return switch (name) {
      case "declare", "export", "local", "readonly", "typeset" -> true;
      default -> false;
    };
  }

  /** Returns where the name that starts at an index ends, which is that index if none does. */
  public static int endOfName(String text, int start) {
    int end = start;
    while (end < text.length()
        && (Ascii.isLetter(text.charAt(end))
            || text.charAt(end) == '_'
            || (end > start && Ascii.isDigit(text.charAt(end))))) {
      end++;
    }
    return end;
  }

  /** Returns whether an unquoted byte, or -1 for the end of the text, ends a word. */
  public static boolean endsWord(int next) {
    return switch (next) {
      case -1, ' ', '\t', '\n', '|', '&', ';', '(', ')', '<', '>' -> true;
      default -> false;
    };
  }

  /** Returns the value of a word of at most nine digits, or -1 for any other word. */
  public static int smallNumber(String text) {
    return text.length() <= 9 && Ascii.isNumber(text) ? Integer.parseInt(text) : -1;
  }
}
