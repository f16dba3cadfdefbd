package org.safeshar.commands.dump;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.LineReader;
import org.safeshar.checks.Content;
import org.safeshar.checks.Sink;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;

/**
 * Vim's {@code xxd}, with {@code -c -g -l -p -r -s -u}.
 *
 * <p>Deviations: {@code -r} replaces its output file where xxd patches it, and takes offsets only
 * in rising order.
 */
public final class Xxd implements Command {
  private static final int STEPS_PER_BYTE = 12;
  private static final int USUAL_ROW = 16;
  private static final int PLAIN_ROW = 30;

  @Override
  public int run(Invocation call) {
    List<String> args = new ArrayList<>(call.args());
    args.replaceAll(Xxd::shortForm);
    Options options = Options.parse(args, "c:g:l:prs:u");
    List<String> files = options.inputs();
    if (files.size() > 2) {
      throw new UsageException(1, "extra operand");
    }
    String seek = options.value('s');
    if (seek != null && (options.has('r') || !Ascii.isDigit(new Cursor(seek).peek()))) {
      throw new UnsupportedException("this use of -s");
    }
    Content input = call.read(files.get(0));
    BytesBuilder out = new BytesBuilder(call.budget());
    int width = Numerals.rowLength(options.value('c'), options.has('p') ? PLAIN_ROW : USUAL_ROW);
    width = width == 0 && !options.has('p') ? USUAL_ROW : width;
    if (!options.has('r')) {
      dump(input.bytes(), options, width, out, call.budget());
    } else if (options.has('p')) {
      revertPlain(input.bytes(), out, call.budget());
    } else {
      revert(input.bytes(), width, out, call.budget());
    }
    Sink sink =
        files.size() == 2 && !files.get(1).equals("-")
            ? call.create(files.get(1), false)
            : call::emit;
    sink.write(
        options.has('r')
            ? Content.derived(out.build(), List.of(input))
            : call.computed(out.build()));
    return 0;
  }

  // xxd reads only an option's first letter, so "-rp" is "-r".
  private static String shortForm(String arg) {
    if (List.of("-cols", "-len", "-seek").contains(arg)) {
      return arg.substring(0, 2);
    }
    return arg.startsWith("-p") || arg.startsWith("-r") ? arg.substring(0, 2) : arg;
  }

  private static void dump(
      Bytes bytes, Options options, int width, BytesBuilder out, Budget budget) {
    HexFormat hex = options.has('u') ? HexFormat.of().withUpperCase() : HexFormat.of();
    long start = Math.min(bytes.length(), Numerals.parse(options.value('s'), 0));
    long end =
        start
            + Math.min(bytes.length() - start, Numerals.parse(options.value('l'), bytes.length()));
    int given = Numerals.rowLength(options.value('g'), 2);
    int group = given == 0 ? width : given;
    int step = width == 0 ? PLAIN_ROW : width;
    for (long offset = start; offset < end; offset += step) {
      budget.step(STEPS_PER_BYTE * (step + 4L));
      byte[] row = bytes.slice(offset, Math.min(end, offset + step)).toArray();
      if (options.has('p')) {
        out.append(hex.formatHex(row) + (width > 0 || offset + step >= end ? "\n" : ""));
        continue;
      }
      StringBuilder line = new StringBuilder(Numerals.pad(Long.toHexString(offset), 8, "0") + ":");
      for (int i = 0; i < width; i++) {
        line.append(i % group == 0 ? " " : "")
            .append(i < row.length ? hex.toHexDigits(row[i]) : "  ");
      }
      out.append(line + "  " + Numerals.printable(row) + "\n");
    }
  }

  private static void revertPlain(Bytes text, BytesBuilder out, Budget budget) {
    int high = -1;
    for (Chunks chunks = text.chunks(); chunks.next(); ) {
      budget.step(chunks.end() - (long) chunks.start());
      for (int i = chunks.start(); i < chunks.end(); i++) {
        int c = chunks.array()[i] & 0xFF;
        if (!HexFormat.isHexDigit(c)) {
          high = Ascii.isSpace(c) ? high : -1;
        } else if (high < 0) {
          high = HexFormat.fromHexDigit(c);
        } else {
          out.append(high << 4 | HexFormat.fromHexDigit(c));
          high = -1;
        }
      }
    }
  }

  private static void revert(Bytes text, int width, BytesBuilder out, Budget budget) {
    for (LineReader lines = LineReader.whole(text, budget); lines.next(); ) {
      budget.step(20 + 3L * lines.length());
      Cursor in = new Cursor(lines.text().strip());
      String address = in.takeWhile(Ascii.DIGITS + "abcdefABCDEF");
      if (address.isEmpty() || address.length() > 15 || !in.take(":")) {
        continue;
      }
      long offset = HexFormat.fromHexDigitsToLong(address);
      if (offset < out.length()) {
        throw new UnsupportedException("an offset that goes back");
      }
      while (out.length() < offset) {
        budget.step(1);
        out.append(0);
      }
      // Two blanks end the numbers; the text behind them may look like more.
      for (int count = 0; count < width && !in.sees("  ") && !in.atEnd(); count++) {
        in.take(" ");
        int high = in.next();
        int low = in.next();
        if (!HexFormat.isHexDigit(high) || !HexFormat.isHexDigit(low)) {
          break;
        }
        out.append(HexFormat.fromHexDigit(high) << 4 | HexFormat.fromHexDigit(low));
      }
    }
  }
}
