package org.safeshar.commands.sed;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Matcher;
import org.safeshar.pattern.Regex;

/** Decides which instructions apply to the current line, and remembers which ranges are open. */
final class Selector {
  private static final long CLOSED = -1;

  private final Matcher matcher;
  private final SedInput input;

  // For each open range, the line that ends it, where a number says so.
  private final long[] rangeEnds;
  private final BitSet begun = new BitSet();
  private @Nullable Regex lastRegex;

  Selector(List<Instruction> script, SedInput input, Matcher matcher) {
    this.matcher = matcher;
    this.input = input;
    rangeEnds = new long[script.size()];
    for (int i = 0; i < rangeEnds.length; i++) {
      Address first = script.get(i).first;
      rangeEnds[i] = first != null && first.isLine(0) ? 0 : CLOSED;
      begun.set(i, rangeEnds[i] != CLOSED);
    }
  }

  /** Returns a pattern, or for the empty one the pattern last used. */
  Regex use(@Nullable Regex regex) {
    lastRegex = regex == null ? lastRegex : regex;
    if (lastRegex == null) {
      throw new UsageException(1, "no previous regular expression");
    }
    return lastRegex;
  }

  boolean insideRange(int index) {
    return rangeEnds[index] != CLOSED;
  }

  boolean selects(Instruction instruction, int index, SedSpace line) {
    Address first = instruction.first;
    Address last = instruction.last;
    boolean selected =
        first == null || (last == null ? matches(first, line) : inRange(first, last, index, line));
    return selected != instruction.negated;
  }

  private boolean inRange(Address first, Address last, int index, SedSpace line) {
    long number = input.lineNumber();
    boolean opening = !insideRange(index);
    if (opening) {
      // A range that begins at a number opens even if that very line was never tested.
      boolean numbered = first.kind() == Address.Kind.LINE;
      if (numbered ? begun.get(index) || number < first.number() : !matches(first, line)) {
        return false;
      }
      begun.set(index);
      rangeEnds[index] = endOfRange(last, number);
    }
    long end = rangeEnds[index];
    boolean closes =
        switch (last.kind()) {
          case PATTERN -> !opening && matches(last, line);
          case LAST_LINE, EVERY -> matches(last, line);
          default -> number >= end;
        };
    if (closes) {
      rangeEnds[index] = CLOSED;
    }
    boolean overshot = last.kind() == Address.Kind.LINE && number > end;
    return !overshot || (opening && (first.kind() != Address.Kind.LINE || first.isLine(number)));
  }

  private static long endOfRange(Address last, long line) {
    long n = last.number();
    return switch (last.kind()) {
      case FURTHER_LINES -> line + n;
      case NEXT_MULTIPLE -> n == 0 ? line : line + n - line % n;
      default -> n;
    };
  }

  private boolean matches(Address address, SedSpace line) {
    long distance = input.lineNumber() - address.number();
    return switch (address.kind()) {
      case LAST_LINE -> input.atLastLine();
      case EVERY -> distance >= 0 && distance % address.step() == 0;
      case PATTERN -> {
        matcher.reset(line.array(), 0, line.length());
        yield matcher.contains(use(address.regex()));
      }
      default -> distance == 0;
    };
  }
}
