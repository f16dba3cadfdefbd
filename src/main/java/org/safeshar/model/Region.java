package org.safeshar.model;

import java.util.List;
import java.util.Locale;

/**
 * A range of an input's bytes: what it is, and what became of it.
 *
 * @param location the text that holds it, and the line on which it starts or 0 if that has no
 *     meaning
 * @param offset where it starts: in the unwrapped text, or for a child in its parent's content
 * @param size how many bytes it has
 * @param kind what it is
 * @param form its format, such as {@code gzip} or {@code tar}, or empty
 * @param fate what became of it
 * @param children regions that cover its content with no gap, or none. The content of encoded or
 *     compressed data is what that decodes to, and otherwise the region's own bytes
 */
public record Region(
    Location location,
    long offset,
    long size,
    Kind kind,
    String form,
    Fate fate,
    List<Region> children) {

  /** Copies the list, so that a region never changes. */
  public Region {
    children = List.copyOf(children);
  }

  /** What bytes can be. Later releases may add constants. */
  public enum Kind {
    /** Shell commands and their comments. */
    SCRIPT,
    /** A file's content as text, as encoded text or as it comes out of a compressor. */
    PAYLOAD,
    /** Data in a known format: compressed, or an archive. */
    PACKED,
    /** An executable. */
    PROGRAM,
    /** Text that sh would not run. */
    PROSE,
    /** NULs or white space between other regions. */
    PADDING,
    /** Text in a script that is not valid shell. */
    UNPARSED,
    /** Binary data in no known format. */
    UNKNOWN;

    /** Returns the name used in JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What can become of a region. Later releases may add constants. */
  public enum Fate {
    /** It was interpreted. */
    RUN,
    /** It, or what it holds, is among the entries. */
    DELIVERED,
    /** It holds nothing that could be a file. */
    HARMLESS,
    /** It is in no entry. */
    LEFT_OUT;

    /** Returns the name used in JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
