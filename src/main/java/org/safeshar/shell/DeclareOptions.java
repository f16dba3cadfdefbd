package org.safeshar.shell;

import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.TracedText;

/**
 * The options of {@code declare} and its kin, with those that the command's name implies.
 *
 * @param on the letters after {@code -}
 * @param off the letters after {@code +}
 * @param count how many arguments they took
 */
record DeclareOptions(String command, String on, String off, int count) {
  static DeclareOptions read(String command, List<TracedText> arguments) {
    String on = command.equals("export") ? "x" : command.equals("readonly") ? "r" : "";
    String off = "";
    String signs = on.isEmpty() ? "-+" : "-";
    int count = 0;
    while (count < arguments.size()) {
      String word = arguments.get(count).value();
      if (word.length() < 2 || signs.indexOf(word.charAt(0)) < 0) {
        break;
      }
      count++;
      if (word.equals("--")) {
        break;
      }
      on = word.startsWith("-") ? union(on, word) : on;
      off = word.startsWith("+") ? union(off, word) : off;
    }
    if (signs.length() == 1 && on.contains("n")) {
      off = command.equals("export") ? "x" : "";
      on = on.replace("n", "").replace("r", "").replace("x", "");
    }
    return new DeclareOptions(command, on, off, count);
  }

  private static String union(String letters, String word) {
    String all = letters;
    for (int i = 1; i < word.length(); i++) {
      all = all.indexOf(word.charAt(i)) < 0 ? all + word.charAt(i) : all;
    }
    return all;
  }

  /** Returns those of some letters that are among others. */
  static String common(String letters, String others) {
    StringBuilder both = new StringBuilder();
    for (int i = 0; i < letters.length(); i++) {
      if (others.indexOf(letters.charAt(i)) >= 0) {
        both.append(letters.charAt(i));
      }
    }
    return both.toString();
  }

  boolean areAmong(String known) {
    return Ascii.skip(on, 0, known) == on.length() && Ascii.skip(off, 0, known) == off.length();
  }

  boolean has(char letter) {
    return on.indexOf(letter) >= 0;
  }

  /** Whether the command is {@code export} or {@code readonly}, which make no local variable. */
  boolean onlyMarks() {
    return command.equals("export") || command.equals("readonly");
  }

  boolean areValid() {
    String known = command.equals("export") ? "aAfpx" : onlyMarks() ? "aAfpr" : "aAcfFgiIlnprtux";
    return areAmong(known);
  }

  /** Sets and clears those of these attributes that the options name. */
  Variable applyTo(Variable variable, String attributes) {
    Variable changed = variable;
    String cases = common("clu", on);
    for (int i = 0; i < attributes.length(); i++) {
      char letter = attributes.charAt(i);
      boolean isCase = "clu".indexOf(letter) >= 0;
      // One case puts the others off, so two of them leave none.
      boolean rivalled = isCase && cases.length() > (has(letter) ? 1 : 0);
      if (off.indexOf(letter) >= 0 || rivalled) {
        changed = changed.without(letter);
      } else if (has(letter)) {
        changed = changed.with(letter);
      }
    }
    return changed;
  }
}
