package org.safeshar.cli.frame;

/** Spells permission bits. */
public final class Modes {
  private Modes() {}

  /** Returns the nine letters that {@code ls -l} shows, such as {@code rw-r--r--}. */
  public static String letters(int mode) {
    StringBuilder text = new StringBuilder();
    for (int bit = 0; bit < 9; bit++) {
      text.append((mode & (0400 >> bit)) == 0 ? '-' : "rwx".charAt(bit % 3));
    }
    return text.toString();
  }
}
