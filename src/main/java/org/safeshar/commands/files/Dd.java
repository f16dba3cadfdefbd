package org.safeshar.commands.files;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code dd}, with {@code if of bs ibs obs skip seek count status}, {@code
 * conv=notrunc,sync}, and GNU's {@code iflag=skip_bytes,count_bytes,fullblock}.
 *
 * <p>Deviations: a read from a pipe is never short, and no statistics are printed.
 */
public final class Dd implements Command {
  private static final int USUAL_BLOCK = 512;
  private static final int ZEROS_AT_A_TIME = 4096;
  private static final Set<String> OPERANDS =
      Set.of("if", "of", "bs", "ibs", "obs", "skip", "seek", "count", "conv", "iflag", "status");
  private static final Set<String> FLAGS =
      Set.of(
          "notrunc",
          "sync",
          "noerror",
          "fsync",
          "fdatasync",
          "skip_bytes",
          "count_bytes",
          "fullblock");

  private final Map<String, String> given = new HashMap<>();
  private final Set<String> flags = new HashSet<>();

  @Override
  public int run(Invocation call) {
    parse(call.args());
    long block = number("bs", number("ibs", USUAL_BLOCK));
    long outputBlock = number("bs", number("obs", USUAL_BLOCK));
    if (block == 0 || outputBlock == 0) {
      throw new UsageException(1, "invalid number: '0'");
    }
    String file = given.get("if");
    Content input = file == null ? call.stdin() : call.read(file.equals("-") ? "./-" : file);
    long length = input.bytes().length();
    long start =
        Math.min(length, times(number("skip", 0), flags.contains("skip_bytes") ? 1 : block));
    long count =
        Math.min(
            length - start,
            times(number("count", Long.MAX_VALUE), flags.contains("count_bytes") ? 1 : block));
    if (file == null) {
      call.unread(length - start - count, true);
    }
    Content output =
        count == length ? input : call.computed(input.bytes().slice(start, start + count));
    if (flags.contains("sync") && count % block != 0) {
      BytesBuilder padded = new BytesBuilder(call.budget());
      padded.append(output.bytes());
      appendZeros(padded, block - count % block);
      output = call.computed(padded.build());
    }
    String target = given.get("of");
    if (target == null) {
      call.emit(output);
    } else {
      write(call, target, times(number("seek", 0), outputBlock), output);
    }
    return 0;
  }

  private void parse(List<String> args) {
    for (String arg : args) {
      int equals = arg.indexOf('=');
      String name = arg.substring(0, Math.max(0, equals));
      if (!OPERANDS.contains(name)) {
        throw new UnsupportedException("the operand " + arg);
      }
      given.put(name, arg.substring(equals + 1));
      if (name.equals("conv") || name.equals("iflag")) {
        flags.addAll(List.of(arg.substring(equals + 1).split(",", -1)));
        if (!FLAGS.containsAll(flags)) {
          throw new UnsupportedException("the operand " + arg);
        }
      }
    }
    if (given.containsKey("seek") && !given.containsKey("of")) {
      throw new UnsupportedException("seeking in the standard output");
    }
  }

  private void write(Invocation call, String target, long offset, Content output) {
    if (offset == 0 && !flags.contains("notrunc")) {
      call.create(target, false).write(output);
      return;
    }
    Bytes before =
        call.files().find(target, true) instanceof Node.File earlier
            ? earlier.content().bytes()
            : Bytes.EMPTY;
    BytesBuilder spliced = new BytesBuilder(call.budget());
    spliced.append(before.slice(0, Math.min(offset, before.length())));
    appendZeros(spliced, offset - before.length());
    spliced.append(output.bytes());
    if (flags.contains("notrunc")) {
      spliced.append(before.slice(Math.min(spliced.length(), before.length())));
    }
    call.create(target, false).write(call.computed(spliced.build()));
  }

  private static void appendZeros(BytesBuilder out, long count) {
    byte[] zeros = new byte[ZEROS_AT_A_TIME];
    for (long left = count; left > 0; left -= zeros.length) {
      out.append(zeros, 0, (int) Math.min(left, zeros.length));
    }
  }

  private long number(String operand, long otherwise) {
    String text = given.get(operand);
    if (text == null) {
      return otherwise;
    }
    long product = 1;
    for (String factor : text.split("x", -1)) {
      int end = 0;
      while (end < factor.length() && Ascii.isDigit(factor.charAt(end))) {
        end++;
      }
      long unit =
          switch (factor.substring(end)) {
            case "", "c" -> 1;
            case "w" -> 2;
            case "b" -> USUAL_BLOCK;
            case "kB" -> 1000;
            case "k", "K", "KiB" -> 1L << 10;
            case "MB" -> 1_000_000;
            case "M", "MiB" -> 1L << 20;
            case "GB" -> 1_000_000_000;
            case "G", "GiB" -> 1L << 30;
            default -> -1;
          };
      if (unit < 0 || end == 0 || end > 18) {
        throw new UsageException(1, "invalid number: '" + text + "'");
      }
      product = times(product, times(Long.parseLong(factor, 0, end, 10), unit));
    }
    return product;
  }

  private static long times(long one, long other) {
    return other != 0 && one > Long.MAX_VALUE / other ? Long.MAX_VALUE : one * other;
  }
}
