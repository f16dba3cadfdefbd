package org.safeshar.commands.encoding;

import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Chunks;
import org.safeshar.checks.Content;
import org.safeshar.codec.Ending;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;

/**
 * GNU {@code base32} (RFC 4648), which POSIX lacks, with {@code -d}, {@code -i} and {@code -w}.
 *
 * <p>Deviation: carriage returns are passed over like line feeds.
 */
public final class Base32Command implements Command {
  private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
  private static final int DIGIT_BITS = 5;
  private static final int GROUP_BYTES = 5;
  private static final int GROUP_DIGITS = 8;
  private static final int STEPS_PER_BYTE = 3;

  private long goodLines;

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "diw:", "decode=d", "ignore-garbage=i", "wrap=w");
    if (options.operands().size() > 1) {
      throw new UsageException(1, "extra operand");
    }
    int width = Base64Command.width(options.value('w'));
    String operand = options.inputs().get(0);
    Content input = call.read(operand);
    if (!options.has('d')) {
      encode(input.bytes(), width, call.out(), call.budget());
      return 0;
    }
    BytesBuilder decoded = new BytesBuilder(call.budget());
    Ending ending = decode(input.bytes(), options.has('i'), decoded, call.budget());
    call.emit(Damage.mark(Content.derived(decoded.build(), List.of(input)), ending));
    if (ending == Ending.COMPLETE) {
      return 0;
    }
    Damage.report(call, operand, ending, Damage.describe(ending, goodLines));
    return 1;
  }

  private static void encode(Bytes data, int width, BytesBuilder out, Budget budget) {
    long written = 0;
    for (long from = 0; from < data.length(); from += GROUP_BYTES) {
      budget.step(3L * STEPS_PER_BYTE * GROUP_BYTES);
      long count = Math.min(GROUP_BYTES, data.length() - from);
      long bits = 0;
      for (int i = 0; i < GROUP_BYTES; i++) {
        bits = bits << 8 | (i < count ? data.at(from + i) : 0);
      }
      for (int i = 0; i < GROUP_DIGITS; i++) {
        int digit = (int) (bits >> (DIGIT_BITS * (GROUP_DIGITS - 1 - i))) & 31;
        out.append((long) DIGIT_BITS * i < 8 * count ? ALPHABET.charAt(digit) : '=');
        if (width > 0 && ++written % width == 0) {
          out.append('\n');
        }
      }
    }
    if (width > 0 && written % width != 0) {
      out.append('\n');
    }
  }

  private Ending decode(Bytes text, boolean ignoreGarbage, BytesBuilder out, Budget budget) {
    int bits = 0;
    int pendingBits = 0;
    int place = 0;
    boolean padded = false;
    for (Chunks chunks = text.chunks(); chunks.next(); ) {
      budget.step((long) STEPS_PER_BYTE * (chunks.end() - chunks.start()));
      for (int i = chunks.start(); i < chunks.end(); i++) {
        int c = chunks.array()[i] & 0xFF;
        int digit = ALPHABET.indexOf(c);
        goodLines += c == '\n' ? 1 : 0;
        if (digit < 0 && c != '=' && (ignoreGarbage || c == '\n' || c == '\r')) {
          continue;
        }
        // Padding may only follow digits that have just completed a byte.
        if (digit < 0 ? c != '=' || place == 0 || pendingBits >= DIGIT_BITS : padded) {
          return Ending.CORRUPT;
        }
        place = (place + 1) % GROUP_DIGITS;
        padded = digit < 0 && place > 0;
        bits = bits << DIGIT_BITS | Math.max(digit, 0);
        pendingBits = digit < 0 ? 0 : pendingBits + DIGIT_BITS;
        if (pendingBits >= 8) {
          pendingBits -= 8;
          out.append((bits >> pendingBits) & 0xFF);
        }
      }
    }
    return place == 0 ? Ending.COMPLETE : Ending.CUT_SHORT;
  }
}
