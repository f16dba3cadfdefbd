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
      int leftEnd = endOfDigits(left, i);
      int rightEnd = endOfDigits(right, j);
      if (leftEnd > i && rightEnd > j) {
        i = skipZeros(left, i, leftEnd);
        j = skipZeros(right, j, rightEnd);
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

  static int endOfDigits(String text, int from) {
    int end = from;
    while (end < text.length() && Ascii.isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static int skipZeros(String text, int from, int end) {
    int start = from;
    while (start < end && text.charAt(start) == '0') {
      start++;
    }
    return start;
  }
}
