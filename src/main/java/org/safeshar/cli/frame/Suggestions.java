package org.safeshar.cli.frame;

import java.util.Arrays;
import java.util.List;

/** Guesses which word the user meant. */
public final class Suggestions {
  private static final int MOST_EDITS = 2;
  private static final int SHORTEST_GUESSED = 3;

  private Suggestions() {}

  /** Returns a question to append to a message, or nothing if no known word is close. */
  public static String hint(String word, List<String> known) {
    String best = null;
    int fewest = word.length() < SHORTEST_GUESSED ? 0 : MOST_EDITS + 1;
    for (String candidate : known) {
      int edits = candidate.startsWith(word) ? 0 : distance(word, candidate);
      if (edits < fewest) {
        best = candidate;
        fewest = edits;
      }
    }
    return best == null ? "" : "; did you mean '" + best + "'?";
  }

  /** Levenshtein's distance. */
  private static int distance(String from, String to) {
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, column -> column);
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0];
      row[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], row[j + 1]));
      }
    }
    return row[to.length()];
  }
}
