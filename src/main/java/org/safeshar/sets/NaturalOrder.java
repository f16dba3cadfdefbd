package org.safeshar.sets;

import org.safeshar.bytes.Ascii;

/** Orders names as people do: {@code part2} comes before {@code part10}. */
public final class NaturalOrder {
  private NaturalOrder() {}

  /** Compares runs of digits by value and other characters by code. Only equal names tie. */
  public static int compare(String left, String right) {
    int i = 0;
    int j = 0;
    while (i < left.length() && j < right.length()) {
      int leftEnd = Ascii.skip(left, i, Ascii.DIGITS);
      int rightEnd = Ascii.skip(right, j, Ascii.DIGITS);
      if (leftEnd > i && rightEnd > j) {
        i = Ascii.skip(left, i, "0");
        j = Ascii.skip(right, j, "0");
        if (leftEnd - i != rightEnd - j) {
          return Integer.compare(leftEnd - i, rightEnd - j);
        }
      } else {
        leftEnd = i + 1;
      }
      for (; i < leftEnd; i++, j++) {
        if (left.charAt(i) != right.charAt(j)) {
          return Character.compare(left.charAt(i), right.charAt(j));
        }
      }
    }
    int rest = Integer.compare(left.length() - i, right.length() - j);
    return rest != 0 ? rest : left.compareTo(right);
  }
}
