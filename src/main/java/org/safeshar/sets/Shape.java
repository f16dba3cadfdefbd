package org.safeshar.sets;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.input.ShellLine;
import org.safeshar.outline.Script;
import org.safeshar.outline.bare.Piece;

/**
 * What planning needs to know of a part's payloads. It is small whatever their size.
 *
 * @param payload whether the part holds anything that is surely archived data
 * @param split whether it holds a piece of a uuencoded file that needs other pieces
 * @param endsInsideBlock whether it ends inside a uuencoded file
 * @param letter whether it is prose that shows no sign of a script that was cut off
 * @param targets a hash of fixed width for the name of each of its first files
 */
record Shape(
    boolean payload, boolean split, boolean endsInsideBlock, boolean letter, String targets) {
  private static final int MOST_TARGETS = 32;
  private static final int HASH_WIDTH = 8;
  private static final int LONGEST_LINE = 200;

  static Shape of(List<Script> scripts, List<Piece> pieces, Bookkeeping books) {
    boolean payload = !scripts.isEmpty();
    boolean split = false;
    List<String> names = new ArrayList<>(books.targets);
    for (Piece piece : pieces) {
      payload |= piece.certain();
      split |= piece.certain() && !piece.isWhole();
      if (piece.header() != null && names.size() < MOST_TARGETS) {
        names.add(piece.header().name());
      }
    }
    StringBuilder targets = new StringBuilder();
    for (String name : names) {
      targets.append(Long.toHexString(1L << 32 | Integer.toUnsignedLong(name.hashCode())), 1, 9);
    }
    boolean open = split && !pieces.get(pieces.size() - 1).closed();
    return new Shape(payload, split, open, false, targets.toString());
  }

  /** Returns the shape of a text that holds no payload. */
  static Shape ofProse(Bytes text, Budget budget) {
    boolean letter = false;
    for (LineReader lines = LineReader.heads(text, budget, LONGEST_LINE); lines.next(); ) {
      String line = lines.text();
      budget.step(line.length());
      if (ShellLine.of(line).isHeading() || ShellLine.isCutLine(line)) {
        return new Shape(false, false, false, false, "");
      }
      letter |= !line.isBlank();
    }
    return new Shape(false, false, false, letter, "");
  }

  String firstTarget() {
    return targets.substring(0, Math.min(targets.length(), HASH_WIDTH));
  }
}
