package org.safeshar.commands.encoding;

import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuBlock;
import org.safeshar.codec.UuTrailer;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.model.FindingCode;
import org.safeshar.workspace.FileException;

/**
 * POSIX {@code uudecode}, with GNU's header variants and statuses, and BSD's {@code -p} and {@code
 * -c} (decode every block).
 *
 * <p>Deviations: what mail does harmlessly is undone, xxencode is read too, and a trailer is a
 * check. Decoding stops at a line that can't be right, where GNU's would write wrong bytes. A name
 * that starts with {@code ~} is refused.
 */
public final class Uudecode implements Command {
  private static final int BAD_INPUT = 2;
  private static final int BAD_OUTPUT = 8;

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "o:pc", "output-file=o", "ignore-chmod=c");
    if (options.has('o') && options.operands().size() > 1) {
      throw new UsageException(1, "-o takes only one input");
    }
    int status = 0;
    for (String operand : options.inputs()) {
      try {
        status |= decodeInput(call, options, operand);
      } catch (FileException e) {
        call.error(e);
        status |= BAD_INPUT;
      }
    }
    return status;
  }

  private static int decodeInput(Invocation call, Options options, String operand) {
    Content input = call.read(operand);
    Bytes text = input.bytes();
    UuBlock block = UuBlock.findHeader(text, 0, call.budget());
    if (block == null) {
      String problem = "there is no 'begin' line";
      if (input.isPayload()) {
        Damage.report(call, operand, Ending.CORRUPT, problem);
      } else {
        call.error(problem);
      }
      return BAD_INPUT;
    }
    int status = 0;
    for (long linesRead = 0; block != null; ) {
      Decoded decoded = block.decode(text, call.budget());
      linesRead += block.linesBefore() + 1 + decoded.lines();
      String name = Objects.requireNonNullElse(options.value('o'), block.header().name());
      Content output =
          Damage.mark(Content.derived(decoded.bytes(), List.of(input)), decoded.ending());
      status |= write(call, options, name, block.header().mode(), output);
      if (decoded.ending() != Ending.COMPLETE) {
        Damage.report(call, name, decoded.ending(), Damage.describe(decoded.ending(), linesRead));
        status |= BAD_INPUT;
      } else {
        check(call, name, output, decoded, UuTrailer.read(text, decoded.end(), call.budget()));
      }
      boolean more = options.has('c') && !options.has('o');
      block = more ? UuBlock.find(text, decoded.end(), call.budget()) : null;
    }
    return status;
  }

  private static void check(
      Invocation call, String name, Content output, Decoded decoded, UuTrailer trailer) {
    for (UuTrailer.Stated stated : trailer.measure(output.bytes(), call.budget())) {
      call.observer()
          .checked(new Measurement(output, stated.measure(), stated.actual()), stated.expected());
    }
    if (decoded.paddedLine() > 0) {
      String message = "in " + Latin1.quote(name) + ", " + Decoded.PADDED;
      call.journal().report(FindingCode.LINE_PADDED, Latin1.decode(name), message);
    }
  }

  private static int write(
      Invocation call, Options options, String name, int mode, Content output) {
    if (options.has('p') || name.equals("-")) {
      call.emit(output);
      return 0;
    }
    // The real tools look the name up as a home folder; after -o the shell already has.
    if (!options.has('o') && name.startsWith("~")) {
      String message = "refused " + Latin1.quote(name) + ": it is outside the archive's folder";
      call.journal().report(FindingCode.OUTSIDE_PATH, Latin1.decode(name), message);
      return BAD_OUTPUT;
    }
    try {
      call.create(name, false).write(output);
      call.files().get(name, true).setMode(mode & 0777);
      return 0;
    } catch (FileException e) {
      call.error(e);
      return BAD_OUTPUT;
    }
  }
}
