package org.safeshar.commands.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.safeshar.pattern.Cursor;

/** Reads and writes floating-point numbers as C does. */
public final class Decimals {
  // No double has a digit other than zero beyond this many.
  static final int EXACT_DIGITS = 1100;
  private static final String DIGITS = "0123456789";

  private Decimals() {}

  /** Reads the decimal number at a cursor, after any white space. With none, it doesn't move. */
  public static double parse(Cursor in) {
    int origin = in.position();
    in.takeWhile(" \t\n\r\f\013");
    int start = in.position();
    skipSign(in);
    int digits = in.takeWhile(DIGITS).length();
    digits += in.take(".") ? in.takeWhile(DIGITS).length() : 0;
    if (digits == 0) {
      in.moveTo(origin);
      return 0;
    }
    int mantissaEnd = in.position();
    if (in.take("e") || in.take("E")) {
      skipSign(in);
      if (in.takeWhile(DIGITS).isEmpty()) {
        in.moveTo(mantissaEnd);
      }
    }
    return Double.parseDouble(in.text().substring(start, in.position()));
  }

  private static void skipSign(Cursor in) {
    if (in.seesAny("+-")) {
      in.next();
    }
  }

  /** Writes a finite number that is not negative by the conversion e, f or g. */
  static String format(double value, int conversion, int precision, boolean keepPoint) {
    BigDecimal exact = new BigDecimal(value);
    if (conversion == 'f') {
      return fixed(exact, precision, keepPoint);
    }
    int significant = conversion == 'e' ? precision + 1 : Math.max(precision, 1);
    BigDecimal rounded =
        exact.round(new MathContext(Math.min(significant, EXACT_DIGITS), RoundingMode.HALF_EVEN));
    int exponent = value == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
    int shift = conversion == 'e' || exponent < -4 || exponent >= significant ? exponent : 0;
    BigDecimal mantissa = rounded.movePointLeft(shift);
    String digits =
        conversion == 'g' && !keepPoint
            ? mantissa.stripTrailingZeros().toPlainString()
            : fixed(mantissa, significant - 1 - exponent + shift, keepPoint);
    if (conversion == 'g' && shift == 0) {
      return digits;
    }
    return digits + (shift < 0 ? "e-" : "e+") + (Math.abs(shift) < 10 ? "0" : "") + Math.abs(shift);
  }

  private static String fixed(BigDecimal value, int decimals, boolean keepPoint) {
    int computed = Math.min(decimals, EXACT_DIGITS);
    return value.setScale(computed, RoundingMode.HALF_EVEN).toPlainString()
        + (decimals == 0 && keepPoint ? "." : "")
        + "0".repeat(decimals - computed);
  }
}
