package org.safeshar.create;

import org.safeshar.bytes.Ascii;

/** Spells any bytes as one word of sh, in short lines of printable ASCII. */
final class ShellWord {
  private static final int BYTES_PER_LINE = 60;
  private static final int ESCAPED_BYTES_PER_LINE = 18;

  private ShellWord() {}

  /** Returns a word that expands to exactly these bytes, which hold no NUL. */
  static String of(String bytes) {
    boolean printable = bytes.chars().allMatch(ShellWord::isPrintable);
    // Mailers and web pages squeeze runs of blanks.
    return printable && !bytes.contains("  ") ? quoted(bytes) : computed(bytes);
  }

  private static boolean isPrintable(int c) {
    return c >= ' ' && c <= '~';
  }

  private static String quoted(String bytes) {
    StringBuilder word = new StringBuilder("'");
    int lineStart = 0;
    for (int i = 0; i < bytes.length(); i++) {
      if (word.length() - lineStart > BYTES_PER_LINE) {
        lineStart = word.append("'\\\n'").length();
      }
      char c = bytes.charAt(i);
      word.append(c == '\'' ? "'\\''" : String.valueOf(c));
    }
    return word.append('\'').toString();
  }

  // Substitution drops final line feeds, so each of those is spelled with the script's $nl.
  private static String computed(String bytes) {
    int end = Ascii.skipBack(bytes, bytes.length(), "\n");
    StringBuilder word = new StringBuilder("\"$(printf '");
    for (int i = 0; i < end; i++) {
      if (i > 0 && i % ESCAPED_BYTES_PER_LINE == 0) {
        word.append("'\\\n'");
      }
      char c = bytes.charAt(i);
      if (c <= 'z' && (Character.isLetterOrDigit(c) || "._/".indexOf(c) >= 0)) {
        word.append(c);
      } else {
        word.append('\\').append(c >> 6).append((c >> 3) & 7).append(c & 7);
      }
    }
    word.append("')\"");
    for (int i = end; i < bytes.length(); i++) {
      word.append("\\\n\"$nl\"");
    }
    return word.toString();
  }
}
