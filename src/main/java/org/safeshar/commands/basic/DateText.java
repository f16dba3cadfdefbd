package org.safeshar.commands.basic;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;

/** Reads the dates that {@code touch -d} and {@code date -d} take. */
public final class DateText {
  private static final int LONGEST = 80;
  private static final int STEPS_PER_DATE = 1000;
  private static final String WEEKDAY = "(?:(?:sun|mon|tue|wed|thu|fri|sat)[a-z]*,? +)?";
  private static final String MONTH = "(?<month>[a-z]{3,9})";
  private static final String DAY = "(?<day>\\d\\d?)";
  private static final String YEAR = "(?<year>\\d{4})";
  private static final String TIME =
      "(?:(?:t| +)(?<hour>\\d\\d?):(?<minute>\\d\\d)"
          + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?)?"
          + "(?: *(?:z|utc?|gmt|(?<sign>[-+])(?<zoneHour>\\d\\d):?(?<zoneMinute>\\d\\d)?))?";
  private static final Pattern EPOCH = Pattern.compile("@-?\\d{1,11}");
  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile(YEAR + "[-/](?<month>\\d\\d?)[-/]" + DAY + TIME),
          Pattern.compile(YEAR + "(?<month>\\d\\d)(?<day>\\d\\d)" + TIME),
          Pattern.compile("(?<month>\\d\\d?)/" + DAY + "/" + YEAR + TIME),
          Pattern.compile(WEEKDAY + DAY + "[- ]+" + MONTH + "[- ]+" + YEAR + TIME),
          Pattern.compile(WEEKDAY + MONTH + " +" + DAY + ",? +" + YEAR + TIME),
          Pattern.compile(WEEKDAY + MONTH + " +" + DAY + TIME + " +" + YEAR));

  private static final Pattern SHIFT =
      Pattern.compile(
          "(?:^| +)(?:(?<day>today|tomorrow|yesterday)|(?<count>[-+]? ?\\d{1,4}|last|next) *"
              + "(?<unit>year|month|week|day|hour|minute|second)s?(?<ago> +ago)?)$");

  private DateText() {}

  /**
   * Reads a date that may end in shifts such as {@code 2 days ago}, which alone shift the clock.
   */
  static Instant parseWithShifts(String text, Budget budget) {
    String plain = text.length() > LONGEST ? "" : text.strip().toLowerCase(Locale.ROOT);
    Matcher shift = SHIFT.matcher(plain);
    if (!shift.find()) {
      return Objects.requireNonNullElse(parse(text, budget), FixedClock.NOW);
    }
    budget.step(STEPS_PER_DATE);
    String rest = plain.substring(0, shift.start());
    LocalDateTime time =
        LocalDateTime.ofInstant(
            parseWithShifts(rest.isEmpty() ? "now" : rest, budget), ZoneOffset.UTC);
    String amount = Objects.requireNonNullElse(shift.group("day"), shift.group("count"));
    long count =
        switch (amount) {
          case "today" -> 0;
          case "tomorrow", "next" -> 1;
          case "yesterday", "last" -> -1;
          default -> Long.parseLong(amount.replace(" ", ""));
        };
    String unit =
        Objects.requireNonNullElse(shift.group("unit"), "day").toUpperCase(Locale.ROOT) + "S";
    // A day that the new month lacks runs over into the next, as in GNU date.
    return time.withDayOfMonth(1)
        .plus(shift.group("ago") == null ? count : -count, ChronoUnit.valueOf(unit))
        .plusDays(time.getDayOfMonth() - 1L)
        .toInstant(ZoneOffset.UTC);
  }

  /**
   * Returns the time that a text names, or null for {@code now}.
   *
   * @throws UsageException if there is no such date
   * @throws UnsupportedException for another form, such as a relative date
   */
  public static @Nullable Instant parse(String text, Budget budget) {
    budget.step(STEPS_PER_DATE);
    if (text.length() > LONGEST) {
      throw new UnsupportedException("a date this long");
    }
    String plain = text.strip().toLowerCase(Locale.ROOT);
    if (plain.equals("now")) {
      return null;
    }
    if (EPOCH.matcher(plain).matches()) {
      return Instant.ofEpochSecond(Long.parseLong(plain.substring(1)));
    }
    for (Pattern form : FORMS) {
      Matcher date = form.matcher(plain);
      if (date.matches()) {
        return toInstant(date);
      }
    }
    throw new UnsupportedException("the date '" + text + "'");
  }

  private static Instant toInstant(Matcher date) {
    Instant local =
        FixedClock.at(
            number(date, "year"),
            month(date.group("month")),
            number(date, "day"),
            number(date, "hour"),
            number(date, "minute"),
            number(date, "second"));
    if (local == null) {
      throw new UsageException(1, "invalid date");
    }
    long offset = 3600L * number(date, "zoneHour") + 60L * number(date, "zoneMinute");
    String nanos = Objects.requireNonNullElse(date.group("fraction"), "") + "000000000";
    return local
        .plusSeconds("-".equals(date.group("sign")) ? offset : -offset)
        .plusNanos(Integer.parseInt(nanos, 0, 9, 10));
  }

  private static int month(String word) {
    for (int i = 0; i < TimeFormat.MONTHS.size(); i++) {
      if (TimeFormat.MONTHS.get(i).regionMatches(true, 0, word, 0, word.length())) {
        return i + 1;
      }
    }
    return Character.isDigit(word.charAt(0)) ? Integer.parseInt(word) : 0;
  }

  private static int number(Matcher date, String group) {
    String digits = date.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
