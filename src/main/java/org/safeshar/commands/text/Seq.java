package org.safeshar.commands.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;

/** GNU {@code seq}, which POSIX lacks, for plain decimal numbers. */
public final class Seq implements Command {
  private static final int LONGEST_NUMBER = 40;
  private static final int STEPS_PER_NUMBER = 40;

  @Override
  public int run(Invocation call) {
    List<String> args = new ArrayList<>(call.args());
    for (int i = 0; i < args.size(); i++) {
      boolean isValue = i > 0 && List.of("-s", "-f", "--").contains(args.get(i - 1));
      if (!isValue
          && args.get(i).length() > 1
          && Ascii.skip(args.get(i), 0, "-." + Ascii.DIGITS) == args.get(i).length()
          && !args.get(i).equals("--")) {
        args.add(i, "--");
        break;
      }
    }
    Options options = Options.parse(args, "f:s:w", "format=f", "separator=s", "equal-width=w");
    List<String> operands = new ArrayList<>(options.operands());
    if (operands.isEmpty() || operands.size() > 3) {
      throw new UsageException(1, "one to three numbers are needed");
    }
    BigDecimal first = operands.size() > 1 ? number(operands.get(0)) : BigDecimal.ONE;
    BigDecimal step = operands.size() > 2 ? number(operands.get(1)) : BigDecimal.ONE;
    BigDecimal last = number(operands.get(operands.size() - 1));
    if (step.signum() == 0) {
      throw new UsageException(1, "the increment is zero");
    }
    int scale = Math.max(first.scale(), step.scale());
    int width =
        options.has('w')
            ? Math.max(plain(first, scale, 0).length(), plain(last, scale, 0).length())
            : 0;
    String format = options.value('f');
    if (format != null && options.has('w')) {
      throw new UsageException(1, "a format does not go with equal widths");
    }
    String separator = Objects.requireNonNullElse(options.value('s'), "\n");
    boolean any = false;
    for (BigDecimal value = first;
        value.compareTo(last) != step.signum();
        value = value.add(step)) {
      call.budget().step(STEPS_PER_NUMBER + 4L * value.precision() + separator.length() / 4);
      call.out().append(any ? separator : "");
      call.out()
          .append(
              format == null
                  ? plain(value, scale, width)
                  : formatted(value, format, call.budget()));
      any = true;
    }
    call.out().append(any ? "\n" : "");
    return 0;
  }

  private static BigDecimal number(String text) {
    Cursor in = new Cursor(text.strip());
    in.takeWhile("+-");
    boolean digits = !in.takeWhile(Ascii.DIGITS + ".").isEmpty();
    if (text.length() > LONGEST_NUMBER || (digits && in.seesAny("eEx")) || in.sees("inf")) {
      throw new UnsupportedException("a number that is not plain decimal");
    }
    try {
      return new BigDecimal(in.text());
    } catch (NumberFormatException e) {
      throw new UsageException(1, "invalid floating point argument: '" + text + "'");
    }
  }

  private static String plain(BigDecimal value, int scale, int width) {
    String digits = value.abs().setScale(scale, RoundingMode.DOWN).toPlainString();
    String sign = value.signum() < 0 ? "-" : "";
    return sign + "0".repeat(Math.max(0, width - sign.length() - digits.length())) + digits;
  }

  private static String formatted(BigDecimal value, String format, Budget budget) {
    budget.step(format.length());
    Cursor in = new Cursor(format);
    String before = literal(in);
    Directive directive = in.take("%") ? new Directive(in, () -> 0, "L", budget) : null;
    String after = literal(in);
    if (directive == null || !directive.isDecimal() || !in.atEnd()) {
      throw new UsageException(1, "the format needs one floating-point conversion");
    }
    return before + directive.decimal(value.doubleValue()) + after;
  }

  private static String literal(Cursor in) {
    StringBuilder text = new StringBuilder(in.takeUntil("%"));
    while (in.take("%%")) {
      text.append('%').append(in.takeUntil("%"));
    }
    return text.toString();
  }
}
