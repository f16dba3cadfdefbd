package org.safeshar.cli.job;

import java.util.List;
import java.util.Locale;

/** The names of folders that belong to other programs, or to safeshar itself. */
public final class ReservedNames {
  private static final List<String> SENSITIVE = List.of(".git", ".hg", ".svn", ".ssh");

  private ReservedNames() {}

  /** Returns whether an archive needs {@code --allow-sensitive} to write this name. */
  public static boolean isSensitive(String name) {
    return SENSITIVE.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Returns whether this is the name of safeshar's stored parts, or of one of its drafts. */
  public static boolean isState(String name) {
    return name.toLowerCase(Locale.ROOT).startsWith(".safeshar");
  }
}
