package org.safeshar.commands.text;

import java.util.Locale;
import java.util.function.LongSupplier;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.pattern.Cursor;

/** One conversion in a format of printf or awk, such as {@code %-8.3s}. */
public final class Directive {
  private static final int STEPS = 40;
  private static final int STEPS_PER_DECIMAL = 100;
  private static final int DEFAULT_PRECISION = 6;

  private final Budget budget;
  private final String flags;
  private final boolean alignLeft;
  private final int width;
  private final int precision;
  private final int conversion;

  /**
   * Reads what follows a percent sign. A width or precision beyond a variable's passes that limit.
   *
   * @param star gives the next argument, for each {@code *}
   * @param sizes the size modifiers to pass over, such as the l of {@code %ld}
   */
  public Directive(Cursor in, LongSupplier star, String sizes, Budget budget) {
    this.budget = budget;
    String given = in.takeWhile("-+ #0");
    budget.step(STEPS + (long) given.length());
    flags = given;
    long signedWidth = in.take("*") ? Math.max(star.getAsLong(), -Long.MAX_VALUE) : in.number(0);
    long digits = -1;
    if (in.take(".")) {
      digits = in.take("*") ? Math.max(star.getAsLong(), -1) : in.number(0);
    }
    in.takeWhile(sizes);
    conversion = in.next();
    budget.requireVariable(Math.abs(signedWidth));
    budget.requireVariable(conversion == 's' ? 0 : digits);
    alignLeft = signedWidth < 0 || has('-');
    width = (int) Math.abs(signedWidth);
    precision = (int) Math.min(digits, Integer.MAX_VALUE);
  }

  /** Returns the conversion's letter, or {@link Cursor#END} if the format ended first. */
  public int conversion() {
    return conversion;
  }

  /** Returns whether the conversion is one of a floating-point number. */
  public boolean isDecimal() {
    return "eEfFgG".indexOf(conversion) >= 0;
  }

  /** Formats a string. */
  public String string(String value) {
    boolean cut = conversion != 'c' && precision >= 0 && precision < value.length();
    return pad("", cut ? value.substring(0, precision) : value, false);
  }

  /** Formats an integer, which is unsigned unless the conversion is d or i. */
  public String integer(long value) {
    boolean signed = conversion == 'd' || conversion == 'i';
    int radix =
        switch (conversion) {
          case 'o' -> 8;
          case 'x', 'X' -> 16;
          default -> 10;
        };
    String digits = Long.toUnsignedString(signed && value < 0 ? -value : value, radix);
    digits = value == 0 && precision == 0 ? "" : digits;
    digits = "0".repeat(Math.max(0, precision - digits.length())) + digits;
    String prefix = signed ? sign(value < 0) : "";
    if (has('#') && radix == 16 && value != 0) {
      prefix = "0x";
    } else if (has('#') && radix == 8 && !digits.startsWith("0")) {
      prefix = "0";
    }
    return inCase(pad(prefix, digits, precision < 0));
  }

  /** Formats a floating-point number. By d or i it must be whole, and may be of any size. */
  public String decimal(double value) {
    String sign = sign(Double.compare(value, 0.0) < 0);
    if (!Double.isFinite(value)) {
      return inCase(pad(sign, Double.isNaN(value) ? "nan" : "inf", false));
    }
    int digits = precision < 0 ? DEFAULT_PRECISION : precision;
    int size = value == 0 ? 0 : Math.abs(Math.getExponent(value));
    budget.step(STEPS_PER_DECIMAL + 4L * size + 8L * Math.min(digits, Decimals.EXACT_DIGITS));
    String text =
        isDecimal()
            ? Decimals.format(Math.abs(value), Ascii.toLower(conversion), digits, has('#'))
            : Decimals.format(Math.abs(value), 'f', 0, false);
    return inCase(pad(sign, text, true));
  }

  private boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }

  private String sign(boolean negative) {
    if (negative || has('+')) {
      return negative ? "-" : "+";
    }
    return has(' ') ? " " : "";
  }

  private String inCase(String text) {
    return conversion < 'a' ? text.toUpperCase(Locale.ROOT) : text;
  }

  private String pad(String prefix, String body, boolean mayUseZeros) {
    int missing = Math.max(0, width - prefix.length() - body.length());
    budget.scan(4L * (missing + body.length()));
    if (alignLeft) {
      return prefix + body + " ".repeat(missing);
    }
    return mayUseZeros && has('0')
        ? prefix + "0".repeat(missing) + body
        : " ".repeat(missing) + prefix + body;
  }
}
