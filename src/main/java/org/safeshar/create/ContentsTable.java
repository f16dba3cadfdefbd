package org.safeshar.create;

import java.util.regex.Pattern;

/** Writes the comments that list an archive's files, in the columns that GNU shar made usual. */
final class ContentsTable {
  private static final String HEADING = "#    length mode       name\n";
  private static final int LONGEST_NAME = 180;

  // What a comment can't hold exactly, and phrases that a reader takes for the archive's own.
  private static final Pattern UNFIT =
      Pattern.compile(
          "(?i)[^ -~]|[:;']|^[\" ]|  | $|this is |continu(ing|ed|e) "
              + "|[a-z][ #._-]*\\d+[ (]*(/|of|out of) *\\d");
  private static final Pattern HIDDEN = Pattern.compile("[^\\w./+-]|(?i)(?<=\\d)(/|of)(?=\\d)");

  private ContentsTable() {}

  /** Returns the table of some rows, which is nothing if there are none. */
  static String of(CharSequence rows) {
    return rows.isEmpty() ? "" : HEADING + rows;
  }

  /** Returns a file's row. One that starts its mode with "?" only resembles the file's name. */
  static String row(SourceFile file, long size) {
    String name = inComment(file.name(), LONGEST_NAME);
    boolean exact = name.equals(file.name());
    String length = Long.toString(size);
    StringBuilder row =
        new StringBuilder("# ").append(" ".repeat(Math.max(0, 9 - length.length())));
    row.append(length).append(exact ? " -" : " ?");
    for (int bit = 0; bit < 9; bit++) {
      row.append((file.mode() & (0400 >> bit)) == 0 ? '-' : "rwx".charAt(bit % 3));
    }
    return row.append(' ').append(name).append('\n').toString();
  }

  /** Returns a name, or its end, with "?" for anything that a reader of comments could mistake. */
  static String inComment(String name, int longest) {
    String end = name.substring(Math.max(0, name.length() - longest));
    return UNFIT.matcher(end).find() ? HIDDEN.matcher(end).replaceAll("?") : end;
  }
}
