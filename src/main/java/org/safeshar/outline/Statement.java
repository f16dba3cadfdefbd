package org.safeshar.outline;

import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.FindingCode;
import org.safeshar.syntax.Clause;

/** One top-level piece of a script. */
public sealed interface Statement {
  /** Returns the line on which it starts. */
  long line();

  /** A complete command, and whether it holds a here-document that is written out. */
  record Run(Clause clause, boolean payload, long line) implements Statement {}

  /** Lines of comment, without their {@code #}. */
  record Comments(List<String> lines, long line) implements Statement {}

  /**
   * A place from which sh reads the text otherwise: it takes an apostrophe for a quote, or goes on
   * into the next script.
   *
   * @param rejoins where in the text the next statement ends, or 0 if the script ends here
   */
  record Divergence(Bytes text, long rejoins, long line) implements Statement {}

  /** Text that is not valid shell, up to where reading resumed; the code says what that means. */
  record Skipped(FindingCode code, String message, long line) implements Statement {}
}
