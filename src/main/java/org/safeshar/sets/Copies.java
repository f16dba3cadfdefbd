package org.safeshar.sets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.outline.bare.Piece;

/** Folds the copies of each part into the first: exact repeats, and versions that differ. */
final class Copies {
  private static final int MOST_COMPARED = 8;
  private static final int STEPS_PER_COMPARISON = 100;

  private Copies() {}

  /** Returns those among parts of the same number that are no copy of an earlier one. */
  static List<Part> fold(List<Part> sameNumber, Budget budget) {
    if (sameNumber.size() == 1) {
      return sameNumber;
    }
    List<Part> firsts = new ArrayList<>();
    Map<Long, Part> byChecksum = new HashMap<>();
    Map<Part, Part> firstOf = new HashMap<>();
    for (Part part : sameNumber) {
      Part same = byChecksum.putIfAbsent(checksum(part.text(), budget), part);
      if (same != null && same.text().mismatch(part.text()) < 0 && !same.contradicts(part)) {
        firstOf.getOrDefault(same, same).repeats.add(part);
        continue;
      }
      Part first = findVersion(part, firsts, budget);
      if (first == null) {
        firsts.add(part);
      } else {
        first.rivals.add(part);
        firstOf.put(part, first);
      }
    }
    return firsts;
  }

  private static @Nullable Part findVersion(Part part, List<Part> firsts, Budget budget) {
    for (int i = firsts.size() - 1; i >= Math.max(0, firsts.size() - MOST_COMPARED); i--) {
      budget.step(STEPS_PER_COMPARISON);
      Part first = firsts.get(i);
      if (writeTheSameFiles(first, part) && !first.contradicts(part)) {
        return first;
      }
    }
    return null;
  }

  // A copy that was cut short names only the first of the files.
  private static boolean writeTheSameFiles(Part one, Part other) {
    List<String> mine = targets(one);
    List<String> theirs = targets(other);
    int common = Math.min(mine.size(), theirs.size());
    boolean comparable =
        common > 0 || (mine.size() == theirs.size() && one.isSplit() && other.isSplit());
    return comparable
        && mine.subList(0, common).equals(theirs.subList(0, common))
        && one.books.resumedFile.equals(other.books.resumedFile)
        && (!one.books.intact
            || !other.books.intact
            || (mine.size() == theirs.size()
                && one.books.unfinishedFile.equals(other.books.unfinishedFile)));
  }

  private static List<String> targets(Part part) {
    List<String> targets = new ArrayList<>(part.books.targets);
    for (Piece piece : part.pieces()) {
      if (piece.header() != null) {
        targets.add(piece.header().name());
      }
    }
    return targets;
  }

  private static long checksum(Bytes text, Budget budget) {
    CRC32 crc = new CRC32();
    for (Chunks chunks = text.chunks(); chunks.next(); ) {
      crc.update(chunks.array(), chunks.start(), chunks.end() - chunks.start());
    }
    budget.scan(2 * text.length());
    return (text.length() << 32) ^ crc.getValue();
  }
}
