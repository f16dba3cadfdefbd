package org.safeshar.commands.basic;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.chrono.IsoChronology;
import org.jspecify.annotations.Nullable;

/** The time that an archive sees. It stands still, so that a report depends only on its input. */
public final class FixedClock {
  /** The year of {@link #NOW}. */
  public static final int YEAR = 2000;

  /** Midnight UTC on the first of January. */
  public static final Instant NOW = Instant.ofEpochSecond(946_684_800);

  private FixedClock() {}

  /** Returns a time in UTC, or null if there is none such. Second 60 is the next minute's first. */
  public static @Nullable Instant at(
      int year, int month, int day, int hour, int minute, int second) {
    if (month < 1 || month > 12 || hour > 23 || minute > 59 || second > 60) {
      return null;
    }
    if (day < 1 || day > Month.of(month).length(IsoChronology.INSTANCE.isLeapYear(year))) {
      return null;
    }
    long days = LocalDate.of(year, month, day).toEpochDay();
    return Instant.ofEpochSecond(((days * 24 + hour) * 60 + minute) * 60 + second);
  }
}
