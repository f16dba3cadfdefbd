package org.safeshar.outline;

import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;

/**
 * A shell archive inside a document.
 *
 * @param document the text that holds it
 * @param start the offset in the document's text at which it starts
 * @param end the offset after it
 * @param program its statements
 */
public record Script(Document document, long start, long end, Program program) {
  /** Returns the script's own text. */
  public Bytes text() {
    return document.text().slice(start, end);
  }

  /** Returns the line of the named input on which the script starts. */
  public long firstLine() {
    return program.firstLine();
  }
}
