package org.safeshar.checks;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Operations on the lists of measurements that values carry. */
public final class Measurements {
  private static final int MOST_CARRIED = 4096;
  private static final int LOOKAHEAD = 64;
  private static final int MOST_FULL_SEARCHES = 3;

  private final List<Measurement> carried;
  private int next;
  private boolean found;
  private int fullSearches;

  /** Starts looking for the measurements, in order, in the words of one value. */
  Measurements(List<Measurement> carried) {
    this.carried = carried;
  }

  /** Starts at the file that a line names last, since another file may have the same size. */
  static Measurements inLine(List<Measurement> carried, List<String> words) {
    Measurements search = new Measurements(carried);
    if (carried.size() > 1 && isOneRow(words)) {
      String name = Claim.plain(words.get(words.size() - 1));
      for (int i = 0; i < carried.size(); i++) {
        if (name.equals(carried.get(i).file())) {
          search.next = i;
          break;
        }
      }
    }
    return search;
  }

  private static boolean isOneRow(List<String> words) {
    for (int i = 0; i < words.size() - 1; i++) {
      if (Readout.valueOf(words.get(i)) == null) {
        return false;
      }
    }
    return words.size() > 1;
  }

  /** Returns the measurement that the next word shows, or null. */
  @Nullable Measurement shownBy(String word) {
    String value = Readout.valueOf(word);
    if (value == null || isNameOfPrevious(word)) {
      return null;
    }
    // The first may be anywhere, since a line can be picked from a table.
    boolean anywhere = !found && fullSearches++ < MOST_FULL_SEARCHES;
    int end = anywhere ? carried.size() : Math.min(carried.size(), next + LOOKAHEAD);
    for (int i = next; i < end; i++) {
      if (carried.get(i).value().equals(value)) {
        next = i + 1;
        found = true;
        return carried.get(i);
      }
    }
    return null;
  }

  // A file called "1" must not be taken for the first count on the following line.
  private boolean isNameOfPrevious(String word) {
    if (!found || next == carried.size()) {
      return false;
    }
    Measurement previous = carried.get(next - 1);
    String file = previous.file();
    return file != null
        && previous.subject() != carried.get(next).subject()
        && Readout.baseName(file).equals(word);
  }

  /** Returns whether a value with these measurements rests on what only a real machine knows. */
  public static boolean areUnknown(List<Measurement> measurements) {
    return !measurements.isEmpty() && measurements.get(0).isUnknown();
  }

  /** Returns the measurements of a value that was made from two others. */
  public static List<Measurement> merge(List<Measurement> first, List<Measurement> second) {
    if (second.isEmpty() || first.size() >= MOST_CARRIED) {
      return first;
    }
    if (first.isEmpty()) {
      return second;
    }
    // Nothing that rests on an unknown value is a check, so the mark is all that is kept.
    if (areUnknown(first) || areUnknown(second)) {
      return areUnknown(first) ? first : second;
    }
    List<Measurement> both = new ArrayList<>(first);
    both.addAll(second.subList(0, Math.min(second.size(), MOST_CARRIED)));
    return both;
  }

  /**
   * Adds to a value's measurements what it keeps of another that it rests on but doesn't show, as a
   * length, a quotient or an element that was picked by a subscript does.
   */
  public static List<Measurement> derive(List<Measurement> own, List<Measurement> source) {
    return areUnknown(source) && !areUnknown(own) ? source : own;
  }

  /**
   * Shares the measurements of a value among the fields that it was split into. Each goes to the
   * field that shows it. If no field shows any, they were computed with, and all fields keep them.
   */
  public static List<TracedText> distribute(List<String> fields, List<Measurement> measurements) {
    List<TracedText> texts = new ArrayList<>(fields.size());
    Measurements search = inLine(measurements, fields);
    for (String field : fields) {
      texts.add(new TracedText(field, fields.size() == 1 ? measurements : search.shownIn(field)));
    }
    if (!search.found && !measurements.isEmpty()) {
      for (int i = 0; i < texts.size(); i++) {
        texts.set(i, new TracedText(fields.get(i), measurements));
      }
    }
    return texts;
  }

  private List<Measurement> shownIn(String field) {
    if (next == carried.size() || field.length() > Comparison.LONGEST_LINE) {
      return List.of();
    }
    List<Measurement> shown = new ArrayList<>(1);
    for (String word : Readout.split(field)) {
      Measurement measurement = shownBy(word);
      if (measurement != null) {
        shown.add(measurement);
      }
    }
    return shown;
  }
}
