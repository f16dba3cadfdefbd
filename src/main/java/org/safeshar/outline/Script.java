package org.safeshar.outline;

import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;

/**
 * A shell archive inside a document.
 *
 * @param document the text that holds it
 * @param start the offset in the document's text at which it starts
 * @param end the offset after it
 * @param program its statements
 * @param outline the account of the whole text
 */
public record Script(Document document, long start, long end, Program program, Outline outline) {
  /** Returns the script's own text. */
  public Bytes text() {
    return document.text().slice(start, end);
  }

  /** Returns the text that sh would read before it, if it is the first script in its document. */
  public Bytes above() {
    return document.text().slice(0, outline.scripts().get(0).start == start ? start : 0);
  }

  /** Records the prose and the broken text in and around the script as steps. */
  public void account(Journal journal) {
    outline.account(this, journal);
  }

  /** Returns the line of the named input on which the script starts. */
  public long firstLine() {
    return program.firstLine();
  }
}
