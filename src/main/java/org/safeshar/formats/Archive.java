package org.safeshar.formats;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Memo;

/** A format that holds members. A job lists each archive once. */
abstract class Archive extends Handler {
  Archive(String... magics) {
    super(magics);
  }

  /** Adds the members of the archive that starts the bytes to a list, and finishes that. */
  abstract Listing list(Bytes bytes, MemberList list);

  @Override
  final Reading read(Format format, Bytes bytes, Budget budget) {
    budget.step(100);
    if (budget.memo().get(format, bytes) instanceof Listing known) {
      return known;
    }
    Memo.Note note = budget.memo().nearest(format, bytes);
    if (note != null
        && note.answer() instanceof Listing known
        && isSame(note.bytes(), known, bytes)) {
      return known;
    }
    Listing listing = list(bytes, new MemberList(format, budget, null));
    if (!listing.members().isEmpty()) {
      budget.memo().put(format, bytes, listing);
    }
    return listing;
  }

  /** An archive that has marked its end is the same whatever follows, but for its padding. */
  private static boolean isSame(Bytes given, Listing known, Bytes bytes) {
    return known.endMarked()
        && known.endKnown()
        && known.faults().isEmpty()
        && known.length() <= bytes.length()
        && given.offsetOf(bytes.slice(0, known.length())) == 0
        && (bytes.length() <= given.length() || bytes.at(known.length()) != 0);
  }
}
