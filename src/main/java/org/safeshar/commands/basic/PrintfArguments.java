package org.safeshar.commands.basic;

import java.util.List;
import java.util.Locale;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.text.Decimals;
import org.safeshar.pattern.Cursor;

/** Hands out printf's arguments in turn. A bad number is reported, and used as far as it goes. */
final class PrintfArguments {
  private final Invocation call;
  private final List<String> values;
  private final boolean forgivesOverflow;
  private int next;
  private boolean failed;

  PrintfArguments(Invocation call, List<String> values, boolean forgivesOverflow) {
    this.forgivesOverflow = forgivesOverflow;
    this.call = call;
    this.values = values;
  }

  int remaining() {
    return values.size() - next;
  }

  boolean failed() {
    return failed;
  }

  String string() {
    String value = next < values.size() ? values.get(next++) : "";
    call.budget().scan(value.length());
    return value;
  }

  long integer(boolean signed) {
    Cursor in = numeral();
    if (in.take("'") || in.take("\"")) {
      return Math.max(in.peek(), 0);
    }
    in.takeWhile(" \t\n\r\f\013");
    boolean negative = !in.take("+") && in.take("-");
    int radix = in.sees("0") ? 8 : 10;
    radix = in.take("0x") || in.take("0X") ? 16 : radix;
    int start = in.position();
    while (Character.digit(in.peek(), radix) >= 0) {
      in.next();
    }
    if (in.position() == start) {
      in.moveTo(0);
      requireEnd(in);
      return 0;
    }
    requireEnd(in);
    String digits = in.text().substring(start, in.position());
    try {
      if (signed) {
        return Long.parseLong(negative ? "-" + digits : digits, radix);
      }
      return (negative ? -1 : 1) * Long.parseUnsignedLong(digits, radix);
    } catch (NumberFormatException overflow) {
      boolean before = failed;
      complain(in, "Numerical result out of range");
      failed = before || !forgivesOverflow;
      long nearest = negative ? Long.MIN_VALUE : Long.MAX_VALUE;
      return signed ? nearest : -1;
    }
  }

  double decimal() {
    Cursor in = numeral();
    if (in.take("'") || in.take("\"")) {
      return Math.max(in.peek(), 0);
    }
    double value = Decimals.parse(in);
    String lower = in.text().toLowerCase(Locale.ROOT);
    if (in.seesAny("xX") || lower.contains("inf") || lower.contains("nan")) {
      throw new UnsupportedException("a floating-point argument that is not decimal");
    }
    requireEnd(in);
    return value;
  }

  private Cursor numeral() {
    String value = string();
    call.budget().step(value.length());
    return new Cursor(value);
  }

  private void requireEnd(Cursor in) {
    if (!in.atEnd()) {
      complain(in, in.position() == 0 ? "expected numeric value" : "not completely converted");
    }
  }

  private void complain(Cursor in, String problem) {
    failed = true;
    call.budget().step(100);
    call.error(in.text() + ": " + problem);
  }
}
