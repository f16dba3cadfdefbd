package org.safeshar.input;

import org.safeshar.bytes.Bytes;
import org.safeshar.sets.Bookkeeping;
import org.safeshar.syntax.Program;

/**
 * A shell archive inside a document.
 *
 * @param document the text that holds it
 * @param start the offset in the document's text at which it starts
 * @param end the offset after it
 * @param program its statements
 * @param books what it says of its place in a set
 */
public record Script(Document document, long start, long end, Program program, Bookkeeping books) {
  /** Returns the script's own text. */
  public Bytes text() {
    return document.text().slice(start, end);
  }

  /** Returns the line of the named input on which the script starts. */
  public long firstLine() {
    return program.firstLine();
  }
}
