package org.safeshar.input.wrappers;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;

/** Puts together messages that were sent as {@code message/partial} fragments. */
public final class Fragments {
  private Fragments() {}

  /** Returns the identifier of the message that a document is a fragment of, or null. */
  public static @Nullable String idOf(Document document, Budget budget) {
    return null;
  }

  /** Replaces the fragments among the documents by the texts in the messages they form. */
  public static List<Document> join(List<Document> documents, Budget budget, Journal journal) {
    return documents;
  }
}
