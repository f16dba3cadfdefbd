package org.safeshar.input;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.codec.UuHeader;
import org.safeshar.syntax.Shebang;
import org.safeshar.syntax.Spelling;

/**
 * What one line of shell text is, by its look alone. This is for text that the grammar can't be
 * given: it is still wrapped, cut, or mixed with prose.
 *
 * @param indented whether a blank comes before the command that opens a here-document
 * @param command that command without its folder, or empty
 * @param delimiter that here-document's delimiter without its quotes, or null
 */
public record ShellLine(Kind kind, boolean indented, String command, @Nullable String delimiter) {
  /** The kinds of line. */
  public enum Kind {
    /** A comment such as "# This is a shell archive". */
    BANNER,
    /** {@code #!/bin/sh} or one of its kin. */
    SHEBANG,
    /** Any other comment that speaks of a shell archive. */
    MENTION,
    /** A command that opens a here-document and could write it out. */
    HERE_DOCUMENT,
    /** The first line of a uuencoded block, or a full line of one. */
    UUENCODED,
    /** The {@code exit} with which archives end. */
    EXIT,
    OTHER
  }

  private static final ShellLine OTHER = new ShellLine(Kind.OTHER, false, "", null);
  private static final Set<String> WRITERS =
      Set.of("cat sed uudecode base64 tr awk tee cut grep gres dd ed".split(" ", -1));
  private static final Set<String> KEYWORDS = Set.of("if", "then", "else", "do", "!");
  // A line that starts with one of these is quoted, in a patch, or in a guarded payload.
  private static final String MARKS = ">|:-+!<X";
  private static final int UUENCODED_LENGTH = 61;

  /** Classifies a line, given without its line end. */
  public static ShellLine of(String line) {
    Kind kind =
        switch (line.isEmpty() ? ' ' : line.charAt(0)) {
          case '#', ':' -> kindOfComment(line);
          case 'b' -> UuHeader.parse(line) != null ? Kind.UUENCODED : Kind.OTHER;
          case 'M' -> isFullUuencodedLine(line) ? Kind.UUENCODED : Kind.OTHER;
          case 'e' -> line.equals("exit") || line.equals("exit 0") ? Kind.EXIT : Kind.OTHER;
          default -> Kind.OTHER;
        };
    if (kind != Kind.OTHER) {
      return new ShellLine(kind, false, "", null);
    }
    int operator = line.indexOf("<<");
    String writer = operator < 0 ? null : writerBefore(line, operator);
    String delimiter = writer == null ? null : delimiterAfter(line, operator);
    return writer == null || delimiter == null
        ? OTHER
        : new ShellLine(Kind.HERE_DOCUMENT, Ascii.isBlank(line.charAt(0)), writer, delimiter);
  }

  /** Returns whether a script starts with this line. */
  public boolean startsScript() {
    return kind == Kind.SHEBANG || kind == Kind.BANNER;
  }

  /** Returns whether this is a comment that speaks of a shell archive. */
  public boolean speaksOfArchive() {
    return kind == Kind.BANNER || kind == Kind.MENTION;
  }

  /** Returns whether the line belongs above a script's commands. */
  public boolean isHeading() {
    return startsScript() || speaksOfArchive();
  }

  /** Returns whether the line is part of an archive that is not quoted or indented. */
  boolean showsArchive() {
    return kind != Kind.OTHER && kind != Kind.EXIT && !indented;
  }

  /** Returns whether a line ends the here-document that this one opens. */
  boolean isClosedBy(String line) {
    return delimiter != null
        && line.endsWith(delimiter)
        && line.length() == Ascii.skip(line, 0, "\t") + delimiter.length();
  }

  /** Returns whether any text speaks of a shell archive. */
  public static boolean mentionsArchive(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return lower.contains("shell archive") || lower.contains("shar archive");
  }

  /** Returns whether a line with a {@code <<} has an archiver's usual guard or delimiter. */
  public static boolean hasArchiversMark(String line) {
    return line.contains("s/^X//") || line.contains("s/X//") || line.contains("SHAR_EOF");
  }

  /** Returns whether a line with a {@code <<} sends the text to a file, and not to the screen. */
  public static boolean storesText(String line) {
    return line.contains("uudecode") || (line.contains(">") && !line.contains(">&"));
  }

  /** Returns the first word of a line that is not blank, or the operator that stands for it. */
  public static String firstWord(String line) {
    int start = Ascii.skip(line, 0, " \t");
    int end = start;
    while (end < line.length() && !Spelling.endsWord(line.charAt(end))) {
      end++;
    }
    return line.substring(start, Math.max(end, start + 1));
  }

  /** Returns whether a line tells the reader to cut there. */
  public static boolean isCutLine(String line) {
    String lower = line.toLowerCase(Locale.ROOT);
    return lower.contains("cut here") || lower.contains("--8<") || lower.contains("-cut-");
  }

  /** Returns whether a line could be uuencoded data that has lost its trailing blanks. */
  public static boolean resemblesUuencode(String line) {
    boolean resembles = line.startsWith("M") && line.length() > UUENCODED_LENGTH * 2 / 3;
    for (int i = 0; resembles && i < Math.min(line.length(), UUENCODED_LENGTH); i++) {
      resembles = line.charAt(i) >= ' ' && line.charAt(i) <= '`';
    }
    return resembles;
  }

  /** Returns 1 for a line that opens an {@code if}, -1 for one that closes it, and otherwise 0. */
  static int conditionsOpenedBy(String line) {
    int comment = line.indexOf(" #");
    String code = (comment < 0 ? line : line.substring(0, comment)).strip();
    String words = " " + code.replace('\t', ' ').replace(';', ' ') + " ";
    return (words.startsWith(" if ") ? 1 : 0)
        - (words.startsWith(" fi ") || words.endsWith(" fi ") ? 1 : 0);
  }

  private static Kind kindOfComment(String line) {
    String lower = line.toLowerCase(Locale.ROOT);
    if ((lower.contains("this is a")
            && (lower.contains("shell archive") || lower.contains(" shar ")))
        || (lower.contains("this is ") && lower.contains(", a shell archive"))) {
      return Kind.BANNER;
    }
    if (Shebang.dialectOf(line) != null) {
      return Kind.SHEBANG;
    }
    return mentionsArchive(lower) ? Kind.MENTION : Kind.OTHER;
  }

  private static boolean isFullUuencodedLine(String line) {
    int extra = line.length() - UUENCODED_LENGTH;
    if ((extra != 0 && extra != 1) || !resemblesUuencode(line)) {
      return false;
    }
    for (int i = 0; i < UUENCODED_LENGTH; i++) {
      if ("#$%&*+;<=>@[\\]^_`".indexOf(line.charAt(i)) >= 0) {
        return true;
      }
    }
    // Without such punctuation, this is prose in capitals.
    return false;
  }

  /** Returns the first command before an index that could write its input out, or null. */
  private static @Nullable String writerBefore(String line, int end) {
    if (MARKS.indexOf(line.charAt(0)) >= 0) {
      return null;
    }
    boolean commandExpected = true;
    for (int at = 0; at < end; ) {
      int start = at;
      while (at < end && !Spelling.endsWord(line.charAt(at))) {
        at++;
      }
      if (at == start) {
        commandExpected |= ";&(|".indexOf(line.charAt(at++)) >= 0;
      } else if (line.charAt(start) == '#') {
        return null;
      } else if (commandExpected) {
        String word = line.substring(start, at);
        String name = word.startsWith("/") ? word.substring(word.lastIndexOf('/') + 1) : word;
        if (word.startsWith("$") || WRITERS.contains(name)) {
          return name;
        }
        commandExpected = KEYWORDS.contains(word);
      }
    }
    return null;
  }

  /** Returns the word that follows the {@code <<} at an index, without its quotes, or null. */
  static @Nullable String delimiterAfter(String line, int operator) {
    int at = Ascii.skip(line, operator + (line.startsWith("<<-", operator) ? 3 : 2), " \t");
    int start = at;
    StringBuilder word = new StringBuilder();
    for (; at < line.length() && !Spelling.endsWord(line.charAt(at)); at++) {
      char character = line.charAt(at);
      if (character == '\'' || character == '"') {
        int close = line.indexOf(character, at + 1);
        if (close < 0) {
          return null;
        }
        word.append(line, at + 1, close);
        at = close;
      } else if (character == '\\' && at + 1 < line.length()) {
        word.append(line.charAt(++at));
      } else {
        word.append(character);
      }
    }
    return at == start ? null : word.toString();
  }
}
