package org.safeshar.commands.basic;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.text.Directive;
import org.safeshar.commands.text.Escapes;
import org.safeshar.pattern.Cursor;

/**
 * POSIX printf, as dash or bash has it. Hexadecimal floating point, in {@code %a} or in an
 * argument, is not supported.
 */
public final class Printf implements Command {
  private static final int MISUSE = 2;

  /** What bash's printf shares with the rest of that shell. */
  public interface Bash {
    /** Decodes the escapes of the format or of an argument, and returns false at a stop. */
    boolean decode(String text, boolean argument, StringBuilder out);

    /** Quotes a value for {@code %q}. */
    String quote(String value);
  }

  private final @Nullable Bash bash;

  /** Dash's. */
  public Printf() {
    this.bash = null;
  }

  /** Bash's, whose options are for its caller to read. */
  public Printf(Bash bash) {
    this.bash = bash;
  }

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
    return print(call, args.subList(first, args.size()));
  }

  /** Prints a format, which is the first operand, with the others. */
  public int print(Invocation call, List<String> operands) {
    String format = operands.get(0);
    PrintfArguments values =
        new PrintfArguments(call, operands.subList(1, operands.size()), bash != null);
    boolean again = true;
    while (again) {
      int before = values.remaining();
      again = print(call, format, values) && values.remaining() > 0 && values.remaining() < before;
    }
    return values.failed() ? 1 : 0;
  }

  /** Goes through the format once, and returns false if a {@code \c} ended the output. */
  private boolean print(Invocation call, String format, PrintfArguments values) {
    call.budget().step(4L * format.length());
    for (Cursor in = new Cursor(format); !in.atEnd(); ) {
      StringBuilder decoded = new StringBuilder();
      decode(in.takeUntil("%"), false, decoded);
      call.out().append(decoded.toString());
      if (in.take("%%")) {
        call.out().append('%');
      } else if (in.take("%")) {
        // The C locale has no separator of thousands for this flag.
        in.takeWhile(bash == null ? "" : "'");
        String sizes = bash == null ? "" : "hjlLtz";
        Directive directive = new Directive(in, () -> values.integer(true), sizes, call.budget());
        if (directive.conversion() != 'b') {
          String own = bash == null ? null : convertInBash(call, bash, directive, in, values);
          String converted = own == null ? convert(directive, values) : own;
          call.out().append(converted);
          continue;
        }
        decoded.setLength(0);
        boolean more = decode(values.string(), true, decoded);
        call.out().append(directive.string(decoded.toString()));
        if (!more) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean decode(String text, boolean argument, StringBuilder out) {
    return bash != null
        ? bash.decode(text, argument, out)
        : (argument ? Escapes.ECHO : Escapes.FORMAT).decode(text, out);
  }

  /** Returns null for a conversion that dash has too. */
  private static @Nullable String convertInBash(
      Invocation call, Bash bash, Directive directive, Cursor in, PrintfArguments values) {
    return switch (directive.conversion()) {
      case 'q' -> {
        String value = values.string();
        call.budget().step(4L * value.length());
        yield directive.string(bash.quote(value));
      }
      case '(' -> {
        String format = in.takeUntil(")");
        if (!in.take(")T")) {
          throw new UsageException(1, "invalid time format specification");
        }
        long seconds = values.remaining() == 0 ? -1 : values.integer(true);
        if (Math.abs(seconds >> 40) > 1) {
          throw new UnsupportedException("the time " + seconds);
        }
        // These stand for now, and for the shell's start.
        Instant time =
            seconds == -1 || seconds == -2 ? FixedClock.NOW : Instant.ofEpochSecond(seconds);
        yield directive.string(
            TimeFormat.format(format.isEmpty() ? "%T" : format, time, call.budget()));
      }
      case 'n', 'Q' -> throw new UnsupportedException("%" + (char) directive.conversion());
      default -> null;
    };
  }

  private String convert(Directive directive, PrintfArguments values) {
    int misuse = bash == null ? MISUSE : 1;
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
      case Cursor.END -> throw new UsageException(misuse, "missing format character");
      default ->
          throw new UsageException(
              misuse, "%" + (char) directive.conversion() + ": invalid directive");
    };
  }
}
