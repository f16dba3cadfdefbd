package org.safeshar.commands.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.checks.Content;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.files.BlockSize;
import org.safeshar.pattern.Cursor;

/** What head and tail share: their options, their headings, and finding a place in a file. */
final class Excerpts {
  private static final String UNITS = "kKmMGT";
  private static final long LARGEST = 1L << 60;

  private final Invocation call;
  private final Options options;
  private final boolean inLines;
  private final int sign;
  private final long count;

  Excerpts(Invocation call) {
    this.call = call;
    options =
        Options.parse(
            modernise(call.args(), call.name().equals("tail") ? "+-" : "-"),
            "c:n:qv",
            "bytes=c",
            "lines=n",
            "quiet=q",
            "silent=q",
            "verbose=v");
    List<Map.Entry<Character, String>> uses = options.uses("cn");
    Map.Entry<Character, String> use =
        uses.isEmpty() ? Map.entry('n', "10") : uses.get(uses.size() - 1);
    inLines = use.getKey() == 'n';
    Cursor in = new Cursor(use.getValue());
    sign = in.seesAny("+-") ? in.next() : 0;
    long number = in.number(-1);
    long unit = in.take("b") ? 512 : in.seesAny(UNITS) ? BlockSize.parse(in.takeUntil("")) : 1;
    if (number >= 0 && in.seesAny("PEZY")) {
      throw new UnsupportedException("the unit of " + use.getValue());
    }
    if (number < 0 || !in.atEnd()) {
      throw new UsageException(1, "invalid number: '" + use.getValue() + "'");
    }
    count = Math.min(number, LARGEST / unit) * unit;
  }

  /** Rewrites an old first argument, such as {@code -5} or {@code +3c}. */
  private static List<String> modernise(List<String> args, String signs) {
    Cursor in = new Cursor(args.isEmpty() ? "" : args.get(0));
    if (!in.seesAny(signs)) {
      return args;
    }
    String plus = in.next() == '+' ? "+" : "";
    long number = in.number(-1);
    int unit = in.seesAny("bcl") ? in.next() : 'l';
    if (number < 0 || !in.atEnd()) {
      return args;
    }
    List<String> modern = new ArrayList<>(args);
    modern.set(0, (unit == 'l' ? "-n" : "-c") + plus + number + (unit == 'b' ? "b" : ""));
    return modern;
  }

  /** Returns the sign that stood before the count, or 0. */
  int sign() {
    return sign;
  }

  long count() {
    return count;
  }

  /** Prints a part of each input and returns the exit status. */
  int print(UnaryOperator<Bytes> part) {
    boolean headings = !options.has('q') && (options.has('v') || options.inputs().size() > 1);
    String gap = "";
    OperandReader inputs = new OperandReader(call, options.inputs());
    while (inputs.next()) {
      if (headings) {
        String name = inputs.name().equals("-") ? "standard input" : inputs.name();
        call.out().append(gap + "==> " + name + " <==\n");
        gap = "\n";
      }
      Content whole = inputs.content();
      Bytes chosen = part.apply(whole.bytes());
      boolean all = chosen.length() == whole.bytes().length();
      if (all && whole.isEndless()) {
        throw new UnsupportedException("reading this much of what yes prints");
      }
      call.emit(all && !(count == 0 && chosen.isEmpty()) ? whole : excerpt(whole, chosen));
      if (call.name().equals("head") && inputs.name().equals("-")) {
        call.unread(whole.bytes().length() - chosen.length(), !inLines && sign != '-');
      }
    }
    return inputs.failed() ? 1 : 0;
  }

  private Content excerpt(Content whole, Bytes chosen) {
    boolean head = call.name().equals("head");
    return call.computed(chosen)
        .endless(whole.isEndless() && !head)
        .beyondEnd(!head && sign == '+' && chosen.isEmpty());
  }

  /** Returns the offset after the first lines or bytes. */
  long afterFirst(Bytes bytes, long units) {
    if (!inLines) {
      return Math.max(0, Math.min(units, bytes.length()));
    }
    LineReader lines = LineReader.heads(bytes, call.budget(), 0);
    long passed = 0;
    while (passed < units && lines.next()) {
      passed++;
    }
    return lines.nextOffset();
  }

  /** Returns the offset before the last lines or bytes. */
  long beforeLast(Bytes bytes, long units) {
    long total = bytes.length();
    if (inLines && total > 0) {
      call.budget().scan(total);
      total = bytes.slice(0, total - 1).count('\n') + 1;
    }
    return afterFirst(bytes, total - units);
  }
}
