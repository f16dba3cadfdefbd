package org.safeshar.commands.files;

import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.UsageException;

/** Applies an octal or symbolic mode, in the grammar of POSIX {@code chmod}. */
public final class ModeChange {
  private static final int ALL = 07777;
  private static final int SET_IDS = 06000;

  private final String text;
  private final boolean folder;
  private final int umask;
  private int mode;
  private int at;

  private ModeChange(String text, int mode, boolean folder, int umask) {
    this.text = text;
    this.mode = mode;
    this.folder = folder;
    this.umask = umask;
  }

  /**
   * Returns the changed mode.
   *
   * @throws UsageException if the text is no mode
   */
  public static int apply(String text, int mode, boolean folder, int umask, Budget budget) {
    budget.step(text.length());
    ModeChange change = new ModeChange(text, mode, folder, umask);
    if (change.atDigit()) {
      // As in GNU, it takes five digits to clear a folder's setuid and setgid bits.
      change.mode = change.octal() | (folder && text.length() < 5 ? mode & SET_IDS : 0);
    } else {
      do {
        change.clause();
      } while (change.take(",") >= 0);
    }
    if (change.at < text.length()) {
      throw invalid();
    }
    return change.mode;
  }

  private void clause() {
    int who = 0;
    for (int letter = take("ugoa"); letter >= 0; letter = take("ugoa")) {
      who |=
          switch (letter) {
            case 'u' -> 04700;
            case 'g' -> 02070;
            case 'o' -> 01007;
            default -> ALL;
          };
    }
    int operator = take("+-=");
    if (operator < 0) {
      throw invalid();
    }
    for (; operator >= 0; operator = take("+-=")) {
      int bits = who == 0 && atDigit() ? octal() : permissions() & (who == 0 ? ~umask : who);
      int cleared = (who == 0 ? ALL : who) & (folder ? ~SET_IDS : ALL);
      mode =
          switch (operator) {
            case '+' -> mode | bits;
            case '-' -> mode & ~bits;
            default -> (mode & ~cleared) | bits;
          };
    }
  }

  private int permissions() {
    int copied = take("ugo");
    if (copied >= 0) {
      return ((mode >> (3 * "ogu".indexOf(copied))) & 7) * 0111;
    }
    int bits = 0;
    for (int letter = take("rwxXst"); letter >= 0; letter = take("rwxXst")) {
      bits |=
          switch (letter) {
            case 'r' -> 0444;
            case 'w' -> 0222;
            case 'x' -> 0111;
            case 'X' -> folder || (mode & 0111) != 0 ? 0111 : 0;
            case 's' -> SET_IDS;
            default -> 01000;
          };
    }
    return bits;
  }

  private int octal() {
    int value = 0;
    while (atDigit()) {
      value = value * 8 + text.charAt(at++) - '0';
      if (value > ALL) {
        throw invalid();
      }
    }
    return value;
  }

  private boolean atDigit() {
    return at < text.length() && Ascii.isOctalDigit(text.charAt(at));
  }

  /** Moves past the next character and returns it if it is one of these, or else returns -1. */
  private int take(String characters) {
    return at < text.length() && characters.indexOf(text.charAt(at)) >= 0 ? text.charAt(at++) : -1;
  }

  private static UsageException invalid() {
    return new UsageException(1, "invalid mode");
  }
}
