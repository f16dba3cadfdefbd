package org.safeshar.shell;

import org.safeshar.pattern.BashGlob;
import org.safeshar.pattern.Glob;

/** Patterns as the shell's dialect and options read them. */
final class Patterns {
  private Patterns() {}

  /** Matches for {@code case}, or for {@code [[ ]]}, where groups need no {@code extglob}. */
  static boolean matches(ShellState state, String pattern, String text, boolean alwaysExtended) {
    if (!state.isBash()) {
      return Glob.matches(pattern, text, state.budget());
    }
    boolean extended = alwaysExtended || state.environment.has(NamedOption.EXTGLOB);
    boolean ignoreCase = state.environment.has(NamedOption.NOCASEMATCH);
    return BashGlob.compile(pattern, extended, ignoreCase, state.budget()).matches(text);
  }

  static BashGlob compile(ShellState state, String pattern, boolean ignoreCase) {
    boolean extended = state.environment.has(NamedOption.EXTGLOB);
    return BashGlob.compile(pattern, extended, ignoreCase, state.budget());
  }
}
