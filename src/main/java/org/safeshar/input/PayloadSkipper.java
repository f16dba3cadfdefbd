package org.safeshar.input;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.syntax.Spelling;

/**
 * Keeps the search for the end of a wrapper out of payloads. It goes by the look of single lines,
 * since the text can't be parsed as shell until the wrapper is off.
 */
public final class PayloadSkipper {
  private static final Set<String> WRITERS =
      Set.of(
          "cat",
          "sed",
          "uudecode",
          "base64",
          "tr",
          "awk",
          "tee",
          "cut",
          "grep",
          "gres",
          "dd",
          "ed");
  private static final Set<String> KEYWORDS = Set.of("if", "then", "else", "do", "!");
  private static final int MOST_FRUITLESS_SEARCHES = 16;

  /** Says whether the current line is the one that is looked for. */
  interface Target {
    boolean isAt(LineHeads line);

    /** Whether a wanted line shows that the here-document around it was cut above. */
    default boolean endsPayload(LineHeads line) {
      return false;
    }
  }

  /** Follows a text that comes in pieces, to tell whether one ends inside a here-document. */
  static final class Tracker {
    private @Nullable String delimiter;

    void follow(Layer piece) {
      for (LineHeads lines = new LineHeads(piece, 0); lines.next(); ) {
        if (delimiter == null) {
          delimiter = delimiterOf(lines.text());
        } else if (closes(lines.text(), delimiter)) {
          delimiter = null;
        }
      }
    }

    boolean isOpen() {
      return delimiter != null;
    }
  }

  private final Layer layer;
  // Each of these has read to the end of the text, so their number must be bounded.
  private int fruitlessSearches;

  PayloadSkipper(Layer layer) {
    this.layer = layer;
  }

  /**
   * Returns the offset of the first wanted line that is not in a here-document, or -1. One that
   * never ends was cut short, and hides nothing.
   */
  long findOutside(long from, Target target) {
    String delimiter = null;
    long hidden = -1;
    for (LineHeads lines = new LineHeads(layer, from); lines.next(); ) {
      String line = lines.text();
      if (delimiter == null) {
        if (target.isAt(lines)) {
          return lines.offset();
        }
        delimiter = delimiterOf(line);
      } else if (closes(line, delimiter)) {
        delimiter = null;
        hidden = -1;
      } else if (target.endsPayload(lines)) {
        return hidden < 0 ? lines.offset() : hidden;
      } else if (hidden < 0 && target.isAt(lines)) {
        hidden = lines.offset();
        if (fruitlessSearches >= MOST_FRUITLESS_SEARCHES) {
          return hidden;
        }
      } else if (hidden >= 0 && delimiter.equals(delimiterOf(line))) {
        // A payload can't hold its own delimiter, so this belongs to the next archive.
        return hidden;
      }
    }
    fruitlessSearches++;
    return hidden;
  }

  static boolean closes(String line, String delimiter) {
    int tabs = Ascii.skip(line, 0, "\t");
    return line.length() == tabs + delimiter.length() && line.endsWith(delimiter);
  }

  /** Returns the delimiter of the here-document that a command on this line opens, or null. */
  public static @Nullable String delimiterOf(String line) {
    int operator = line.indexOf("<<");
    return operator >= 0 && hasWriter(line, operator) ? wordAfter(line, operator) : null;
  }

  private static boolean hasWriter(String line, int end) {
    boolean commandExpected = true;
    for (int at = 0; at < end; ) {
      int start = at;
      while (at < end && !Spelling.endsWord(line.charAt(at))) {
        at++;
      }
      if (at == start) {
        commandExpected |= ";&({".indexOf(line.charAt(at)) >= 0 || isPipe(line, at);
        at++;
      } else if (line.charAt(start) == '#' || (start > 0 && startsWithMark(line))) {
        return false;
      } else if (commandExpected) {
        String word = line.substring(start, at);
        boolean path = word.startsWith("/");
        if (word.startsWith("$")
            || WRITERS.contains(path ? word.substring(word.lastIndexOf('/') + 1) : word)) {
          return true;
        }
        commandExpected = KEYWORDS.contains(word);
      }
    }
    return false;
  }

  private static boolean isPipe(String line, int at) {
    return at > 0 && line.charAt(at) == '|';
  }

  // Quoting, a patch's marks and the usual guard on the lines of a payload.
  private static boolean startsWithMark(String line) {
    return ">|:-+!<X".indexOf(line.charAt(0)) >= 0;
  }

  /** Returns the word that follows the {@code <<} at an index, without its quotes, or null. */
  static @Nullable String wordAfter(String line, int operator) {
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
