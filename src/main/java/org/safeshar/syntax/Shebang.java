package org.safeshar.syntax;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;

/** Reads the {@code #!} line of a script. */
public final class Shebang {
  private static final Set<String> OTHER_SHELLS = Set.of("sh", "ash", "dash", "ksh", "mksh", "zsh");

  private Shebang() {}

  /** Returns whether a {@code #!} line may name some shell, be it csh or one that is not known. */
  public static boolean mayNameShell(String line) {
    return line.startsWith("#!") && (line.contains("sh") || dialectOf(line) != null);
  }

  /**
   * Returns the dialect that a line such as {@code #!/usr/bin/env bash} asks for, or null if the
   * line names no shell of the Bourne family. Old postings also have {@code # !}, capitals, and a
   * cut line behind the name.
   */
  public static @Nullable Dialect dialectOf(String line) {
    if (!line.startsWith("#!") && !line.startsWith("# !")) {
      return null;
    }
    for (int start = line.indexOf('!') + 1, end; start < line.length(); start = end + 1) {
      end = start;
      while (end < line.length() && !Ascii.isSpace(line.charAt(end))) {
        start = line.charAt(end++) == '/' ? end : start;
      }
      int nameEnd = start;
      while (nameEnd < end && Ascii.isLetter(line.charAt(nameEnd))) {
        nameEnd++;
      }
      String name = line.substring(start, nameEnd).toLowerCase(Locale.ROOT);
      if (name.equals("bash") || OTHER_SHELLS.contains(name)) {
        return name.equals("bash") ? Dialect.BASH : Dialect.SH;
      }
    }
    return null;
  }
}
