package org.safeshar.commands.basic;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;

/**
 * POSIX {@code date} in UTC, with GNU's {@code -d}, {@code -I}, {@code -r}, {@code -R} and {@code
 * --rfc-3339}.
 *
 * <p>Deviations: it reads the {@link FixedClock}, and cannot set it.
 */
public final class Date implements Command {
  @Override
  public int run(Invocation call) {
    List<String> args = new ArrayList<>(call.args());
    args.replaceAll(arg -> arg.startsWith("-I") ? "--iso-8601=" + arg.substring(2) : arg);
    Options options =
        Options.parse(
            args,
            "uRd:r:",
            "iso-8601=I",
            "rfc-3339=3",
            "utc=u",
            "rfc-email=R",
            "date=d",
            "reference=r");
    String format = options.has('R') ? "%a, %d %b %Y %T %z" : "%a %b %e %T %Z %Y";
    for (Map.Entry<Character, String> use : options.uses("I3")) {
      format = standardFormat(use.getValue(), use.getKey() == 'I');
    }
    List<String> operands = options.operands();
    if (operands.size() > 1) {
      throw new UsageException(1, "extra operand");
    }
    if (!operands.isEmpty()) {
      if (!operands.get(0).startsWith("+")) {
        throw new UnsupportedException("setting the clock");
      }
      format = operands.get(0).substring(1);
    }
    Instant time = Objects.requireNonNullElse(timeFrom(call, options), FixedClock.NOW);
    call.out().append(TimeFormat.format(format, time, call.budget()) + "\n");
    return 0;
  }

  private static String standardFormat(String precision, boolean iso) {
    String time =
        switch (precision.isEmpty() ? 'd' : precision.charAt(0)) {
          case 'd' -> "";
          case 'h' -> "%H";
          case 'm' -> "%R";
          case 's' -> "%T";
          case 'n' -> iso ? "%T,%N" : "%T.%N";
          default -> throw new UsageException(1, "invalid precision '" + precision + "'");
        };
    return time.isEmpty() ? "%F" : "%F" + (iso ? "T" : " ") + time + "%:z";
  }

  private static @Nullable Instant timeFrom(Invocation call, Options options) {
    String date = options.value('d');
    String reference = options.value('r');
    if (date != null) {
      return DateText.parseWithShifts(date, call.budget());
    }
    return reference == null ? null : call.files().get(reference, true).modified();
  }
}
