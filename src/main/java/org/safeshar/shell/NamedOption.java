package org.safeshar.shell;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options of bash that have no letter: those of {@code shopt}, and some of {@code set -o}. */
enum NamedOption {
  PIPEFAIL,
  DOTGLOB,
  EXPAND_ALIASES,
  EXTGLOB,
  FAILGLOB,
  GLOBSKIPDOTS,
  GLOBSTAR,
  INHERIT_ERREXIT,
  LASTPIPE,
  NOCASEGLOB,
  NOCASEMATCH,
  NULLGLOB,
  PATSUB_REPLACEMENT,
  SOURCEPATH,
  XPG_ECHO;

  static final Set<NamedOption> AT_START = Set.of(GLOBSKIPDOTS, PATSUB_REPLACEMENT, SOURCEPATH);

  private final String spelling = name().toLowerCase(Locale.ROOT);

  static @Nullable NamedOption named(String name) {
    for (NamedOption option : values()) {
      if (option.spelling.equals(name)) {
        return option;
      }
    }
    return null;
  }
}
