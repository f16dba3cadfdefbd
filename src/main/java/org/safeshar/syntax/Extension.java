package org.safeshar.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A construct that bash has and sh lacks. */
public enum Extension {
  CONDITIONAL("[[ ... ]]"),
  ARITHMETIC("(( ... ))"),
  ASSIGNMENT("arrays and +="),
  QUOTES("$'...'"),
  BRACES("brace expansion"),
  PARAMETER("this form of ${...}"),
  PATTERN("extended patterns"),
  PROCESS("process substitution"),
  REDIRECTION("<<<, &> and |&"),
  FALL_THROUGH(";& and ;;&"),
  FUNCTION("function"),
  FUNCTION_NAME("this name for a function"),
  SELECT("select"),
  COPROCESS("coproc"),
  TIME("time");

  private final String label;

  Extension(String label) {
    this.label = label;
  }

  /** Returns the construct as a message names it. */
  public String label() {
    return label;
  }

  /** Words the refusal of it in a script for sh. */
  public String refusal() {
    return "the syntax of bash and ksh is not supported: " + label;
  }

  /** Returns what bash would see in words that sh has read as plain ones, or null. */
  static @Nullable Extension misreadIn(List<Word> words, boolean command) {
    for (int i = 0; i < words.size(); i++) {
      List<Word.Part> parts = words.get(i).parts();
      for (int j = 0; j < parts.size(); j++) {
        if (parts.get(j) instanceof Word.Literal literal && !literal.quoted()) {
          Extension found = command && i == 0 && j == 0 ? ofName(literal.text(), parts) : null;
          found = found == null ? ofText(literal.text(), parts, j + 1) : found;
          if (found != null) {
            return found;
          }
        }
      }
    }
    return null;
  }

  private static @Nullable Extension ofName(String start, List<Word.Part> parts) {
    int end = Spelling.endOfName(start, 0);
    if (end > 0 && start.startsWith("[", end)) {
      for (Word.Part part : parts) {
        if (part instanceof Word.Literal rest && rest.text().replace("+", "").contains("]=")) {
          return ASSIGNMENT;
        }
      }
    }
    boolean test = parts.size() == 1 && start.equals("[[");
    return end > 0 && start.startsWith("+=", end) ? ASSIGNMENT : test ? CONDITIONAL : null;
  }

  private static @Nullable Extension ofText(String text, List<Word.Part> parts, int next) {
    if (text.endsWith("$")
        && next < parts.size()
        && parts.get(next) instanceof Word.Literal quoted
        && quoted.quoted()
        && quoted.text().indexOf('\\') >= 0) {
      return QUOTES;
    }
    int open = text.indexOf('{');
    int close = open < 0 ? -1 : text.indexOf('}', open);
    return close >= 0
            && (text.lastIndexOf(',', close) > open || text.lastIndexOf("..", close) > open + 1)
        ? BRACES
        : null;
  }
}
