package org.safeshar.commands.basic;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.UnsupportedException;

/**
 * Formats a time as {@code strftime} does in the C locale and UTC, with GNU's flags - _ 0 and ^,
 * {@code %:z} and {@code %3N}.
 */
public final class TimeFormat {
  static final List<String> MONTHS =
      List.of(
          "January February March April May June July August September October November December"
              .split(" ", -1));
  private static final List<String> WEEKDAYS =
      List.of("Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday");
  private static final int STEPS_PER_CONVERSION = 10;

  private final Instant instant;
  private final LocalDateTime time;
  private final Budget budget;
  private char flag;

  private TimeFormat(Instant instant, Budget budget) {
    this.instant = instant;
    this.time = LocalDateTime.ofEpochSecond(instant.getEpochSecond(), 0, ZoneOffset.UTC);
    this.budget = budget;
  }

  /** Returns the format with its conversions filled in. */
  public static String format(String format, Instant instant, Budget budget) {
    return new TimeFormat(instant, budget).expand(format);
  }

  private String expand(String format) {
    budget.step(format.length());
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < format.length(); at++) {
      if (format.charAt(at) != '%' || at + 1 == format.length()) {
        text.append(format.charAt(at));
        continue;
      }
      boolean flagged =
          at + 2 < format.length() && "-_0EO^:369".indexOf(format.charAt(at + 1)) >= 0;
      flag = flagged ? format.charAt(at + 1) : 0;
      at += flagged ? 2 : 1;
      budget.step(STEPS_PER_CONVERSION);
      char letter = format.charAt(at);
      if (flag > '0' && flag <= ':' && letter != (flag == ':' ? 'z' : 'N')) {
        throw new UnsupportedException("the conversion %" + flag + letter);
      }
      text.append(flag == '^' ? convert(letter).toUpperCase(Locale.ROOT) : convert(letter));
      budget.requireVariable(text.length());
    }
    return text.toString();
  }

  private String convert(char letter) {
    int weekday = time.getDayOfWeek().getValue() % 7;
    int hourOfTwelve = (time.getHour() + 11) % 12 + 1;
    return switch (letter) {
      case '%' -> "%";
      case 'n' -> "\n";
      case 't' -> "\t";
      case 'A' -> WEEKDAYS.get(weekday);
      case 'a' -> WEEKDAYS.get(weekday).substring(0, 3);
      case 'B' -> MONTHS.get(time.getMonthValue() - 1);
      case 'b', 'h' -> MONTHS.get(time.getMonthValue() - 1).substring(0, 3);
      case 'C' -> number(time.getYear() / 100, 2, '0');
      case 'Y' -> number(time.getYear(), 4, '0');
      case 'y' -> number(time.getYear() % 100, 2, '0');
      case 'G' -> number(time.get(IsoFields.WEEK_BASED_YEAR), 4, '0');
      case 'g' -> number(time.get(IsoFields.WEEK_BASED_YEAR) % 100, 2, '0');
      case 'm' -> number(time.getMonthValue(), 2, '0');
      case 'd' -> number(time.getDayOfMonth(), 2, '0');
      case 'e' -> number(time.getDayOfMonth(), 2, ' ');
      case 'j' -> number(time.getDayOfYear(), 3, '0');
      case 'U' -> number((time.getDayOfYear() + 6 - weekday) / 7, 2, '0');
      case 'W' -> number((time.getDayOfYear() + 6 - (weekday + 6) % 7) / 7, 2, '0');
      case 'V' -> number(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2, '0');
      case 'u' -> Integer.toString(time.getDayOfWeek().getValue());
      case 'w' -> Integer.toString(weekday);
      case 'H' -> number(time.getHour(), 2, '0');
      case 'k' -> number(time.getHour(), 2, ' ');
      case 'I' -> number(hourOfTwelve, 2, '0');
      case 'l' -> number(hourOfTwelve, 2, ' ');
      case 'M' -> number(time.getMinute(), 2, '0');
      case 'S' -> number(time.getSecond(), 2, '0');
      case 'N' ->
          Integer.toString(1_000_000_000 + instant.getNano())
              .substring(1, 1 + (flag == '3' || flag == '6' ? flag - '0' : 9));
      case 's' -> Long.toString(instant.getEpochSecond());
      case 'p' -> time.getHour() < 12 ? "AM" : "PM";
      case 'Z' -> "UTC";
      case 'z' -> flag == ':' ? "+00:00" : "+0000";
      case 'P' -> time.getHour() < 12 ? "am" : "pm";
      case 'c' -> expand("%a %b %e %T %Y");
      case 'D', 'x' -> expand("%m/%d/%y");
      case 'F' -> expand("%Y-%m-%d");
      case 'R' -> expand("%H:%M");
      case 'r' -> expand("%I:%M:%S %p");
      case 'T', 'X' -> expand("%H:%M:%S");
      default -> throw new UnsupportedException("the conversion %" + letter);
    };
  }

  private String number(int value, int width, char usualPadding) {
    String digits = Integer.toString(value);
    char padding = flag == '_' ? ' ' : flag == '0' ? '0' : usualPadding;
    int missing = flag == '-' ? 0 : Math.max(0, width - digits.length());
    return String.valueOf(padding).repeat(missing) + digits;
  }
}
