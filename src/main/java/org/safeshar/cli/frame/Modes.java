package org.safeshar.cli.frame;

/** Spells permission bits. */
public final class Modes {
  private Modes() {}

  /** Returns the nine letters that {@code ls -l} shows, such as {@code rwsr-xr-x}. */
  public static String letters(int mode) {
    StringBuilder text = new StringBuilder();
    for (int bit = 0; bit < 9; bit++) {
      text.append((mode & (0400 >> bit)) == 0 ? '-' : "rwx".charAt(bit % 3));
    }
    for (int group = 0; group < 3; group++) {
      if ((mode & (04000 >> group)) != 0) {
        int execute = 3 * group + 2;
        text.setCharAt(execute, (text.charAt(execute) == 'x' ? "sst" : "SST").charAt(group));
      }
    }
    return text.toString();
  }
}
