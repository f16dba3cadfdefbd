package org.safeshar.input;

import org.safeshar.bytes.Ascii;

/** Follows the hunks of a patch, whose marks and indentation look like quoting but are not. */
final class Hunks {
  private String marks = "";

  /** Takes the next line that is not blank, and returns whether it lies in a hunk. */
  boolean includes(String line) {
    if (startsHunk(line)) {
      marks = isEditCommand(line) ? "<>-\\" : " \t+-!*\\";
    } else if (marks.isEmpty() && startsHunk(WrapperSigns.withoutLead(line))) {
      // A quoted patch goes on as far as its quoting does.
      marks = line.substring(0, 1);
    } else if (marks.indexOf(line.charAt(0)) < 0 || line.startsWith(Pgp.BEGIN)) {
      marks = "";
    }
    return !marks.isEmpty();
  }

  private static boolean startsHunk(String line) {
    if (line.startsWith("*** ") || line.startsWith("--- ")) {
      int end = Ascii.skip(line, 4, Ascii.DIGITS + ",");
      return end > 4 && " ****  -----".contains(line.substring(end));
    }
    return line.startsWith("@@ -") || isEditCommand(line);
  }

  // As in "12,14c12".
  private static boolean isEditCommand(String line) {
    int letter = Ascii.skip(line, 0, Ascii.DIGITS + ",");
    return letter > 0
        && letter + 1 < line.length()
        && "acd".indexOf(line.charAt(letter)) >= 0
        && Ascii.skip(line, letter + 1, Ascii.DIGITS + ",") == line.length();
  }
}
