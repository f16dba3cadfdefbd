package org.safeshar.shell;

import java.util.List;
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
      on = on.replaceAll("[nrx]", "");
    }
    return new DeclareOptions(command, on, off, count);
  }

  private static String union(String letters, String word) {
    StringBuilder all = new StringBuilder();
    (letters + word.substring(1)).chars().distinct().forEach(all::appendCodePoint);
    return all.toString();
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
    return (on + off).chars().allMatch(letter -> known.indexOf(letter) >= 0);
  }

  /** Sets and clears those of these attributes that the options name. */
  Variable applyTo(Variable variable, String attributes) {
    Variable changed = variable;
    for (int i = 0; i < attributes.length(); i++) {
      char letter = attributes.charAt(i);
      // One case puts the others off, so two of them leave none.
      String rivals = "clu".indexOf(letter) < 0 ? "" : "clu".replace(String.valueOf(letter), "");
      if (off.indexOf(letter) >= 0 || rivals.chars().anyMatch(rival -> has((char) rival))) {
        changed = changed.without(letter);
      } else if (has(letter)) {
        changed = changed.with(letter);
      }
    }
    return changed;
  }
}
