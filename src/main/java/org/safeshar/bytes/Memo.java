package org.safeshar.bytes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one job has worked out about stretches of bytes, so that it does and pays for that once. A
 * stretch is known by its place in its storage, and not by its content.
 */
public final class Memo {
  private static final int MOST_NOTES = 10_000;
  private static final int LARGE = 1 << 20;

  /** An answer, and the bytes that it is about. */
  public record Note(Bytes bytes, Object answer) {}

  private final Map<List<Object>, TreeMap<Long, Note>> notes = new HashMap<>();
  private int count;

  Memo() {}

  /** Returns the answer to a question about just these bytes, or null. */
  public @Nullable Object get(Object question, Bytes bytes) {
    Note note = nearest(List.of(question, bytes.length()), bytes);
    return note != null && note.bytes().offset == bytes.offset ? note.answer() : null;
  }

  /** Returns the note on the stretch that starts with these bytes, or else last before them. */
  public @Nullable Note nearest(Object question, Bytes bytes) {
    TreeMap<Long, Note> byOffset = notes.get(List.of(question, bytes.backing));
    Map.Entry<Long, Note> entry = byOffset == null ? null : byOffset.floorEntry(bytes.offset);
    return entry == null ? null : entry.getValue();
  }

  /** Notes an answer. Once there are many, those about few bytes are not worth their memory. */
  public void put(Object question, Bytes bytes, Object answer) {
    if (++count > (bytes.length() < LARGE ? MOST_NOTES : 2 * MOST_NOTES)) {
      count--;
      return;
    }
    Note note = new Note(bytes, answer);
    notesOn(List.of(question, bytes.length()), bytes).put(bytes.offset, note);
    Note earlier = notesOn(question, bytes).get(bytes.offset);
    if (earlier == null || earlier.bytes().length() < bytes.length()) {
      notesOn(question, bytes).put(bytes.offset, note);
    }
  }

  private Map<Long, Note> notesOn(Object question, Bytes bytes) {
    return notes.computeIfAbsent(List.of(question, bytes.backing), key -> new TreeMap<>());
  }

  void clear() {
    notes.clear();
    count = 0;
  }
}
