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
 * conv=notrunc,sync}, and GNU's counts in bytes, by a {@code B} or a flag, and {@code
 * oflag=append}.
 *
 * <p>Deviations: a read from a pipe is never short, and no statistics are printed.
 */
public final class Dd implements Command {
  private static final int USUAL_BLOCK = 512;
  private static final int ZEROS_AT_A_TIME = 4096;
  private static final Set<String> OPERANDS =
      Set.of(
          "if", "of", "bs", "ibs", "obs", "skip", "seek", "count", "conv", "iflag", "oflag",
          "status");
  private static final Set<String> FLAGS =
      Set.of(
          "notrunc",
          "sync",
          "noerror",
          "fsync",
          "fdatasync",
          "skip_bytes",
          "count_bytes",
          "seek_bytes",
          "append",
          "dsync",
          "direct",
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
    long start = Math.min(length, amount("skip", 0, block));
    long wanted = amount("count", Long.MAX_VALUE, block);
    long count = Math.min(length - start, wanted);
    if (file == null) {
      call.unread(length - start - count, true);
    }
    Content output =
        count == length
            ? input
            : call.computed(input.bytes().slice(start, start + count))
                .beyondEnd(count == 0 && wanted > 0);
    if (flags.contains("sync") && count % block != 0) {
      // Only the zeros are new. makeself pads its whole payload each time that it reads it.
      call.budget().produce(block - count % block);
      BytesBuilder padded = BytesBuilder.uncharged(call.budget());
      padded.append(output.bytes());
      appendZeros(padded, block - count % block);
      output = call.computed(padded.build());
    }
    String target = given.get("of");
    if (target == null) {
      call.emit(output);
    } else {
      write(call, target, amount("seek", 0, outputBlock), output);
    }
    return 0;
  }

  private void parse(List<String> args) {
    for (String arg : args) {
      int equals = arg.indexOf('=');
      String written = arg.substring(0, Math.max(0, equals));
      String name = written.equals("iseek") ? "skip" : written.equals("oseek") ? "seek" : written;
      if (!OPERANDS.contains(name)) {
        throw new UnsupportedException("the operand " + arg);
      }
      given.put(name, arg.substring(equals + 1));
      if (name.equals("conv") || name.endsWith("flag")) {
        for (String flag : arg.substring(equals + 1).split(",", -1)) {
          // As a flag, "sync" pads nothing.
          flags.add(flag.equals("sync") && !name.equals("conv") ? "dsync" : flag);
        }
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
    if (offset == 0 && (flags.contains("append") || !flags.contains("notrunc"))) {
      call.create(target, flags.contains("notrunc")).write(output);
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

  /** Returns an operand in bytes. It counts blocks, unless a flag or a B in it says otherwise. */
  private long amount(String operand, long otherwise, long block) {
    boolean inBytes =
        flags.contains(operand + "_bytes") || given.getOrDefault(operand, "").contains("B");
    return times(number(operand, otherwise), inBytes ? 1 : block);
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
            case "", "c", "B" -> 1;
            case "w" -> 2;
            case "b" -> USUAL_BLOCK;
            case "kB", "KB" -> 1000;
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
