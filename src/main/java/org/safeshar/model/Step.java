package org.safeshar.model;

import java.util.Locale;

/**
 * One thing an archive did that has an effect.
 *
 * @param kind what sort of thing it was
 * @param location where in the input it stands
 * @param description one line, already safe to print
 */
public record Step(Kind kind, Location location, String description) {
  /** The sorts of step. Later releases may add constants. */
  public enum Kind {
    /** A file was written or appended to. */
    WRITE,
    /** A folder or link was made, or a file was moved, removed or given a mode. */
    CHANGE,
    /** A check was made. */
    CHECK,
    /** Something was refused. */
    REFUSAL,
    /** A program is named in a branch that was not taken. */
    NOT_TAKEN;

    /** Returns the name used on the command line and in JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
