package org.safeshar.cli.job;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Flag;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/** The option for each {@link Limit}, and {@code --timeout}. */
public final class LimitFlags {
  private static final Flag TIMEOUT =
      new Flag("", "timeout", "SECONDS", "stop reading a job after this long");

  private LimitFlags() {}

  /** Returns a subcommand's options followed by the limits, whose help shows these defaults. */
  public static List<Flag> after(List<Flag> own, Limits defaults) {
    List<Flag> flags = new ArrayList<>(own);
    for (Limit limit : Limit.values()) {
      flags.add(flagOf(limit, defaults));
    }
    flags.add(TIMEOUT);
    return flags;
  }

  /** Returns the defaults, changed as the command line says. */
  public static Limits parse(Arguments arguments, Limits defaults) {
    Limits limits = defaults;
    for (Limit limit : Limit.values()) {
      Flag flag = flagOf(limit, defaults);
      if (arguments.has(flag)) {
        limits = limits.with(limit, arguments.size(flag, 0));
      }
    }
    return arguments.has(TIMEOUT) ? limits.withTimeout(timeout(arguments)) : limits;
  }

  private static Duration timeout(Arguments arguments) {
    String text = arguments.value(TIMEOUT, "");
    if (!text.matches("([0-9]{1,9}(\\.[0-9]{1,9})?|\\.[0-9]{1,9})s?")) {
      throw arguments.invalid(TIMEOUT, "a number of seconds such as 10 or 0.5");
    }
    long nanos = new BigDecimal(text.replace("s", "")).movePointRight(9).longValueExact();
    if (nanos == 0) {
      throw arguments.invalid(TIMEOUT, "more than zero");
    }
    return Duration.ofNanos(nanos);
  }

  private static Flag flagOf(Limit limit, Limits defaults) {
    boolean size = limit != Limit.RATIO && limit.unit().startsWith("bytes");
    long value = defaults.get(limit);
    String meaning =
        switch (limit) {
          case OUTPUT -> "bytes produced, to which --max-ratio adds; --max-total is a fixed cap";
          case RATIO -> "further bytes produced for each byte of input";
          case TOTAL -> "bytes read, and on bytes produced, whatever the ratio";
          default -> limit.unit();
        };
    String help = "limit on " + meaning + " (" + (size ? abbreviate(value) : value) + ")";
    return new Flag("", limit.flag().substring(2), size ? "SIZE" : "N", help);
  }

  private static String abbreviate(long bytes) {
    int power = bytes == 0 ? 0 : Math.min(3, Long.numberOfTrailingZeros(bytes) / 10);
    return (bytes >> (10 * power)) + List.of("", "K", "M", "G").get(power);
  }
}
