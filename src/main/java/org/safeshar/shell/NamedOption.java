package org.safeshar.shell;

import java.util.Set;

/** The options of bash that have no letter: those of {@code shopt}, and some of {@code set -o}. */
enum NamedOption {
  PIPEFAIL,
  POSIX,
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
}
