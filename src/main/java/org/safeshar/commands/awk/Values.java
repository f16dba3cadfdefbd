package org.safeshar.commands.awk;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.text.Decimals;
import org.safeshar.commands.text.Directive;
import org.safeshar.pattern.Cursor;

/** Converts and compares awk's values: a {@link Double}, a {@link String} or an {@link Input}. */
final class Values {
  /** Text from outside the program, which compares as a number if it looks like one. */
  record Input(String text) {}

  /** The value of a variable that was never assigned: both empty and zero. */
  static final Object UNSET = new Object();

  private static final double LONG_RANGE = 0x1p63;

  private final Budget budget;
  private final AwkHeap memory;
  private final AwkVariables variables;
  private boolean converting;

  Values(Budget budget, AwkHeap memory, AwkVariables variables) {
    this.budget = budget;
    this.memory = memory;
    this.variables = variables;
  }

  static Double of(boolean truth) {
    return truth ? 1.0 : 0.0;
  }

  /** Returns the text of a special variable, such as FS. */
  String setting(String name) {
    return string(variables.global(name).value());
  }

  String string(Object value) {
    return string(value, "CONVFMT");
  }

  /** Returns a value's text, using the format in the named variable for a fraction. */
  String string(Object value, String formatVariable) {
    if (value instanceof Double number) {
      return numeral(number, formatVariable);
    }
    if (value instanceof Input input) {
      return input.text();
    }
    return value instanceof String text ? text : "";
  }

  private String numeral(double number, String formatVariable) {
    budget.step(4);
    if (!Double.isFinite(number)) {
      return (number > 0 ? "+" : "-") + (Double.isNaN(number) ? "nan" : "inf");
    }
    if (number == Math.rint(number)) {
      return Math.abs(number) < LONG_RANGE
          ? Long.toString((long) number)
          : format(List.of("%d", number));
    }
    // A format that asks for a string would come back here for ever.
    if (converting) {
      return format(List.of("%.6g", number));
    }
    converting = true;
    String text = format(List.of(setting(formatVariable), number));
    converting = false;
    return text;
  }

  double number(Object value) {
    return value instanceof Double number ? number : Decimals.parse(cursor(string(value)));
  }

  private Cursor cursor(String text) {
    budget.step(8L + text.length());
    return new Cursor(text);
  }

  private boolean isNumeric(Object value) {
    if (!(value instanceof Input input)) {
      return !(value instanceof String);
    }
    Cursor in = cursor(input.text());
    Decimals.parse(in);
    boolean found = in.position() > 0;
    in.takeWhile(" \t\n\r\f\013");
    return found && in.atEnd();
  }

  boolean isTrue(Object value) {
    return isNumeric(value) ? number(value) != 0 : !string(value).isEmpty();
  }

  int compare(Object left, Object right) {
    if (isNumeric(left) && isNumeric(right)) {
      // Adding zero makes the two zeros equal.
      return Double.compare(number(left) + 0.0, number(right) + 0.0);
    }
    String text = string(left);
    budget.scan(text.length());
    return text.compareTo(string(right));
  }

  /** Formats as sprintf does. The first value is the format. */
  String format(List<Object> arguments) {
    Iterator<Object> rest = arguments.iterator();
    StringBuilder out = new StringBuilder();
    for (Cursor in = cursor(string(rest.next())); !in.atEnd(); ) {
      memory.append(out, in.takeUntil("%"));
      int start = in.position();
      if (in.take("%")) {
        Directive directive = new Directive(in, () -> (long) number(next(rest)), "hlL", budget);
        String converted = convert(directive, rest);
        memory.append(
            out, converted == null ? in.text().substring(start, in.position()) : converted);
      }
    }
    return out.toString();
  }

  private @Nullable String convert(Directive directive, Iterator<Object> rest) {
    if (directive.isDecimal()) {
      return directive.decimal(number(next(rest)));
    }
    return switch (directive.conversion()) {
      case '%' -> "%";
      case 's' -> directive.string(string(next(rest)));
      case 'c' -> {
        Object value = next(rest);
        String text =
            isNumeric(value) ? String.valueOf((char) ((long) number(value) & 0xFF)) : string(value);
        yield directive.string(text.isEmpty() ? "\0" : text.substring(0, 1));
      }
      case 'd', 'i', 'o', 'u', 'x', 'X' -> {
        double number = number(next(rest));
        yield Math.abs(number) < LONG_RANGE
            ? directive.integer((long) number)
            : directive.decimal(number);
      }
      case 'a', 'A', '$', '\'' ->
          throw new UnsupportedException((char) directive.conversion() + " in a conversion");
      default -> null;
    };
  }

  private static Object next(Iterator<Object> rest) {
    if (!rest.hasNext()) {
      throw Awk.fatal("not enough arguments to satisfy format string");
    }
    return rest.next();
  }
}
