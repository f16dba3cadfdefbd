package org.safeshar.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One thing an archive did that has an effect.
 *
 * @param kind what sort of thing it was
 * @param location where in the input it stands
 * @param description one line, already safe to print
 * @param path the one file that it wrote, changed or removed, if any, already safe to print
 */
public record Step(Kind kind, Location location, String description, @Nullable String path) {
  /** The sorts of step. Later releases may add constants. */
  public enum Kind {
    /** A file was written or appended to. */
    WRITE,
    /** A folder or link was made, or a file was moved or given a mode. */
    CHANGE,
    /** A file, folder or link was removed. */
    REMOVE,
    /** A check was made. */
    CHECK,
    /** Something was refused. */
    REFUSAL,
    /** A branch that was not taken names a program, or would be refused something. */
    NOT_TAKEN,
    /** Lines were not run: prose, broken text, or commands below an early exit. */
    SKIPPED;

    /** Returns the name used on the command line and in JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
