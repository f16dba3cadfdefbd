package org.safeshar.commands.basic;

import java.util.List;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.text.Directive;
import org.safeshar.commands.text.Escapes;
import org.safeshar.pattern.Cursor;

/**
 * POSIX printf, as dash has it. Hexadecimal floating point, in {@code %a} or in an argument, is not
 * supported.
 */
public final class Printf implements Command {
  private static final int MISUSE = 2;

  @Override
  public int run(Invocation call) {
    List<String> args = call.args();
    int first = !args.isEmpty() && args.get(0).equals("--") ? 1 : 0;
    if (first == args.size()) {
      throw new UsageException(MISUSE, "usage: printf format [arg ...]");
    }
    String format = args.get(first);
    if (first == 0 && format.length() > 1 && format.charAt(0) == '-') {
      throw new UsageException(MISUSE, "Illegal option " + format.substring(0, 2));
    }
    PrintfArguments values = new PrintfArguments(call, args.subList(first + 1, args.size()));
    boolean again = true;
    while (again) {
      int before = values.remaining();
      again = print(call, format, values) && values.remaining() > 0 && values.remaining() < before;
    }
    return values.failed() ? 1 : 0;
  }

  /** Goes through the format once, and returns false if a {@code \c} ended the output. */
  private static boolean print(Invocation call, String format, PrintfArguments values) {
    call.budget().step(4L * format.length());
    for (Cursor in = new Cursor(format); !in.atEnd(); ) {
      call.out().append(Escapes.FORMAT.decode(in.takeUntil("%")));
      if (in.take("%%")) {
        call.out().append('%');
      } else if (in.take("%")) {
        Directive directive = new Directive(in, () -> values.integer(true), "", call.budget());
        if (directive.conversion() != 'b') {
          String converted = convert(directive, values);
          call.out().append(converted);
          continue;
        }
        StringBuilder decoded = new StringBuilder();
        boolean more = Escapes.ECHO.decode(values.string(), decoded);
        call.out().append(directive.string(decoded.toString()));
        if (!more) {
          return false;
        }
      }
    }
    return true;
  }

  private static String convert(Directive directive, PrintfArguments values) {
    if (directive.isDecimal()) {
      return directive.decimal(values.decimal());
    }
    return switch (directive.conversion()) {
      case 's' -> directive.string(values.string());
      case 'c' -> {
        String value = values.string();
        yield directive.string(value.isEmpty() ? "\0" : value.substring(0, 1));
      }
      case 'd', 'i' -> directive.integer(values.integer(true));
      case 'o', 'u', 'x', 'X' -> directive.integer(values.integer(false));
      case 'a', 'A' -> throw new UnsupportedException("hexadecimal floating point");
      case Cursor.END -> throw new UsageException(MISUSE, "missing format character");
      default ->
          throw new UsageException(
              MISUSE, "%" + (char) directive.conversion() + ": invalid directive");
    };
  }
}
