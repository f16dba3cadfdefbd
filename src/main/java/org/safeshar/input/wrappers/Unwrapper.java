package org.safeshar.input.wrappers;

import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;

/** Turns one input into the plain texts that it holds. */
public final class Unwrapper {
  private Unwrapper() {}

  /** Returns the texts in an input, in order. Repairs and damage go to the journal. */
  public static List<Document> unwrap(String name, Bytes bytes, Budget budget, Journal journal) {
    String subject = "";
    String archiveName = "";
    LineReader lines = LineReader.heads(bytes, budget, 1000);
    for (int i = 0; i < 100 && lines.next() && !lines.startsWith("#"); i++) {
      if (subject.isEmpty() && lines.startsWith("Subject:")) {
        subject = lines.text().substring(8).strip();
      } else if (lines.startsWith("Archive-name:")) {
        archiveName = lines.text().substring(13).strip();
      }
    }
    return List.of(new Document(name, bytes, 1, subject, archiveName));
  }
}
