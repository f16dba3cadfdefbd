package org.safeshar.syntax;

/** The shell whose language a text is read in. */
public enum Dialect {
  /** POSIX sh, as dash speaks it. */
  SH,
  /** Bash 5.2. */
  BASH
}
