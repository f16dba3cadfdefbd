package org.safeshar.commands.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.safeshar.bytes.Budget;

/** A run of old lines that gives way to a run of new ones. Either may be empty. */
record Hunk(int oldStart, int oldEnd, int newStart, int newEnd) {
  private static final long MOST_CELLS = 1 << 20;

  /**
   * Returns the changes between two sequences: the fewest where a table of bounded size finds them,
   * and otherwise one that spans all.
   */
  static List<Hunk> between(int[] old, int[] changed, Budget budget) {
    int start = Arrays.mismatch(old, changed);
    int oldEnd = old.length;
    int newEnd = changed.length;
    while (oldEnd > start && newEnd > start && old[oldEnd - 1] == changed[newEnd - 1]) {
      oldEnd--;
      newEnd--;
    }
    Hunk all = new Hunk(start, oldEnd, start, newEnd);
    long cells = (oldEnd - start + 1L) * (newEnd - start + 1L);
    if (cells > MOST_CELLS || !all.isReplacement()) {
      return List.of(all);
    }
    budget.step(cells);
    return all.split(old, changed);
  }

  private List<Hunk> split(int[] old, int[] changed) {
    int rows = oldEnd - oldStart;
    int columns = newEnd - newStart;
    int stride = columns + 1;
    // The length of the longest common subsequence of what follows each pair of lines.
    int[] common = new int[(rows + 1) * stride];
    for (int row = rows - 1; row >= 0; row--) {
      for (int column = columns - 1; column >= 0; column--) {
        int cell = row * stride + column;
        common[cell] =
            old[oldStart + row] == changed[newStart + column]
                ? common[cell + stride + 1] + 1
                : Math.max(common[cell + stride], common[cell + 1]);
      }
    }
    List<Hunk> hunks = new ArrayList<>();
    int i = oldStart;
    int j = newStart;
    while (i < oldEnd || j < newEnd) {
      int firstOld = i;
      int firstNew = j;
      while (i < oldEnd && j < newEnd && old[i] != changed[j]) {
        int cell = (i - oldStart) * stride + j - newStart;
        if (common[cell + stride] >= common[cell + 1]) {
          i++;
        } else {
          j++;
        }
      }
      if (i == oldEnd || j == newEnd) {
        i = oldEnd;
        j = newEnd;
      }
      if (i > firstOld || j > firstNew) {
        hunks.add(new Hunk(firstOld, i, firstNew, j));
      }
      i++;
      j++;
    }
    return hunks;
  }

  boolean isReplacement() {
    return oldStart < oldEnd && newStart < newEnd;
  }

  /** Returns the line that starts this change in the normal format, such as {@code 2,3c2}. */
  String header() {
    String action = isReplacement() ? "c" : oldStart == oldEnd ? "a" : "d";
    return range(oldStart, oldEnd) + action + range(newStart, newEnd);
  }

  private static String range(int start, int end) {
    return end - start > 1 ? (start + 1) + "," + end : Integer.toString(end);
  }
}
