package org.safeshar.commands.files;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.basic.FixedClock;

/** Reads the times that {@code touch} takes as runs of digits. */
final class TouchStamp {
  private static final int MONTH_TO_MINUTE = "MMDDhhmm".length();
  private static final int LONGEST = "CCYYMMDDhhmm".length();

  private TouchStamp() {}

  /** Reads {@code [[CC]YY]MMDDhhmm[.ss]}. */
  static Instant posix(String stamp) {
    int digits = digits(stamp);
    int yearLength = digits - MONTH_TO_MINUTE;
    Instant time = digits % 2 == 0 ? read(stamp, stamp.substring(0, yearLength), yearLength) : null;
    if (time == null) {
      throw new UsageException(1, "invalid date format");
    }
    return time;
  }

  /** Returns whether a word has the shape {@code MMDDhhmm[year][.ss]}. */
  static boolean looksOld(String word) {
    return digits(word) > 0;
  }

  /** Reads a word of that shape, or returns null if there is no such date. */
  static @Nullable Instant old(String stamp) {
    return read(stamp, stamp.substring(MONTH_TO_MINUTE, digits(stamp)), 0);
  }

  /** Returns how many digits stand before the seconds, or -1 if the word is no stamp. */
  private static int digits(String word) {
    int count = word.startsWith(".", word.length() - 3) ? word.length() - 3 : word.length();
    if (count < MONTH_TO_MINUTE || count > LONGEST) {
      return -1;
    }
    for (int i = 0; i < word.length(); i++) {
      if (i != count && !Ascii.isDigit(word.charAt(i))) {
        return -1;
      }
    }
    return count;
  }

  private static @Nullable Instant read(String stamp, String year, int month) {
    int dot = stamp.indexOf('.');
    return FixedClock.at(
        year(year),
        pair(stamp, month),
        pair(stamp, month + 2),
        pair(stamp, month + 4),
        pair(stamp, month + 6),
        dot < 0 ? 0 : pair(stamp, dot + 1));
  }

  private static int year(String digits) {
    if (digits.isEmpty()) {
      return FixedClock.YEAR;
    }
    int year = Integer.parseInt(digits);
    // Three digits come from archivers that printed the years since 1900 after 1999.
    return digits.length() == 4 ? year : year + (year < 69 ? 2000 : 1900);
  }

  private static int pair(String stamp, int from) {
    return Integer.parseInt(stamp, from, from + 2, 10);
  }
}
