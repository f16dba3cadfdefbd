package org.safeshar.input;

/** Reads the counts in headers and markup. */
final class Numbers {
  private static final int MOST_DIGITS = 12;

  private Numbers() {}

  /** Returns the value of a string of digits, or -1 if it is anything else or absurdly long. */
  static long parse(String digits, int radix) {
    long value = digits.isEmpty() || digits.length() > MOST_DIGITS ? -1 : 0;
    for (int i = 0; i < digits.length() && value >= 0; i++) {
      int digit = Character.digit(digits.charAt(i), radix);
      value = digit < 0 ? -1 : value * radix + digit;
    }
    return value;
  }
}
