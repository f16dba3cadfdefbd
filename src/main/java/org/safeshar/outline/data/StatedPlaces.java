package org.safeshar.outline.data;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.formats.Format;

/**
 * The places in a script's data at which a known format starts, and to which a number in the script
 * leads as an offset or a size. They tell where data ends that doesn't show it itself.
 */
final class StatedPlaces {
  private static final int LONGEST_SEARCHED = 256 << 10;
  private static final int LONGEST_NUMBER = 15;
  private static final int STEPS_PER_LOOK = 20;

  private final Bytes file;
  private final long scriptLength;
  private final Budget budget;
  private @Nullable NavigableSet<Long> places;
  private long dataStart;

  StatedPlaces(Bytes file, long scriptLength, Budget budget) {
    this.file = file;
    this.scriptLength = scriptLength;
    this.budget = budget;
    this.dataStart = -1;
  }

  /** Notes that data starts here. Sizes count from the first. */
  void dataAt(long offset) {
    dataStart = dataStart < 0 ? offset : dataStart;
  }

  /** Returns the first such place after an offset, or else the end of the file. */
  long after(long offset) {
    places = places == null ? find() : places;
    Long place = places.higher(offset);
    return place == null ? file.length() : place;
  }

  private NavigableSet<Long> find() {
    NavigableSet<Long> found = new TreeSet<>();
    String script = file.slice(0, Math.min(scriptLength, LONGEST_SEARCHED)).toLatin1();
    budget.step(script.length());
    long listed = 0;
    for (int start = 0, end; start < script.length(); start = end + 1) {
      end = Ascii.skip(script, start, Ascii.DIGITS);
      if (end == start || end - start > LONGEST_NUMBER) {
        listed = 0;
        continue;
      }
      long number = Long.parseLong(script, start, end, 10);
      // Numbers in a row may be the sizes of the payloads in turn.
      listed = Math.min(listed + number, file.length());
      for (long place :
          new long[] {number, number - 1, file.length() - number, dataStart + listed}) {
        budget.step(STEPS_PER_LOOK);
        if (place > dataStart && Format.at(file, place) != null) {
          found.add(place);
        }
      }
    }
    return found;
  }
}
