package org.safeshar.commands.encoding;

import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.checks.Content;
import org.safeshar.checks.Sink;
import org.safeshar.codec.Base64Decoder;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;

/**
 * GNU {@code base64}, which POSIX lacks, with {@code -d}, {@code -i}, {@code -w} and BSD's {@code
 * -D}.
 *
 * <p>Deviation: carriage returns are passed over like line feeds.
 */
public final class Base64Command implements Command {
  private static final int USUAL_WIDTH = 76;
  private static final int PIECE = 3 << 12;

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "dDiw:", "decode=d", "ignore-garbage=i", "wrap=w");
    if (options.operands().size() > 1) {
      throw new UsageException(1, "extra operand");
    }
    int width = width(options.value('w'));
    String operand = options.inputs().get(0);
    Content input = call.read(operand);
    if (!options.has('d') && !options.has('D')) {
      encode(input.bytes(), width, call.out(), call.budget());
      return 0;
    }
    return decode(call, operand, input, options.has('i'), call::emit);
  }

  /** Decodes what was read from an operand, reports any damage, and returns the exit status. */
  public static int decode(
      Invocation call, String operand, Content input, boolean ignoreGarbage, Sink out) {
    Decoded decoded = Base64Decoder.decode(input.bytes(), ignoreGarbage, call.budget());
    out.write(Damage.mark(Content.derived(decoded.bytes(), List.of(input)), decoded.ending()));
    if (decoded.ending() == Ending.COMPLETE) {
      return 0;
    }
    Damage.report(
        call, operand, decoded.ending(), Damage.describe(decoded.ending(), decoded.lines()));
    return 1;
  }

  static int width(@Nullable String given) {
    try {
      return given == null ? USUAL_WIDTH : Integer.parseUnsignedInt(given) & Integer.MAX_VALUE;
    } catch (NumberFormatException e) {
      throw new UsageException(1, "invalid wrap size");
    }
  }

  /** Encodes in lines of a width, or with 0 in one line without an end. */
  public static void encode(Bytes data, int width, BytesBuilder out, Budget budget) {
    int column = 0;
    for (long from = 0; from < data.length(); from += PIECE) {
      byte[] piece = data.slice(from, Math.min(data.length(), from + PIECE)).toArray();
      byte[] text = Base64.getEncoder().encode(piece);
      budget.scan(2L * text.length);
      if (width == 0) {
        out.append(text, 0, text.length);
        continue;
      }
      for (int at = 0; at < text.length; ) {
        int run = Math.min(width - column, text.length - at);
        budget.step(1);
        out.append(text, at, at + run);
        at += run;
        column = (column + run) % width;
        if (column == 0) {
          out.append('\n');
        }
      }
    }
    if (column > 0) {
      out.append('\n');
    }
  }
}
