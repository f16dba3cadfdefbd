package org.safeshar.commands.text;

import java.util.BitSet;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Bracket;
import org.safeshar.pattern.Cursor;

/** Spells out one of tr's sets, with its ranges, classes and repeats. */
final class TrSet {
  private static final int LONGEST_BRACKET = 24;

  private final Cursor in;
  private final Budget budget;
  private final StringBuilder bytes = new StringBuilder();
  private int fillAt = -1;
  private char filler;

  private TrSet(String text, Budget budget) {
    this.in = new Cursor(text);
    this.budget = budget;
  }

  /** Expands a set. {@code [c*]} fills it up to a length, which is negative for the first set. */
  static String expand(String text, int length, Budget budget) {
    TrSet set = new TrSet(text, budget);
    while (!set.in.atEnd()) {
      budget.step(8);
      if (!set.readClass() && !set.readRepeat()) {
        set.readRange();
      }
      budget.requireVariable(set.bytes.length());
    }
    if (set.fillAt >= 0) {
      if (length < 0) {
        throw new UsageException(1, "the [c*] repeat construct may not appear in string1");
      }
      int missing = Math.max(0, length - set.bytes.length());
      set.bytes.insert(set.fillAt, String.valueOf(set.filler).repeat(missing));
    }
    budget.step(2L * set.bytes.length());
    return set.bytes.toString();
  }

  static String complement(String set) {
    BitSet members = new BitSet(256);
    for (int i = 0; i < set.length(); i++) {
      members.set(set.charAt(i));
    }
    members.flip(0, 256);
    return spell(members);
  }

  private static String spell(BitSet members) {
    StringBuilder spelled = new StringBuilder();
    for (int c = members.nextSetBit(0); c >= 0; c = members.nextSetBit(c + 1)) {
      spelled.append((char) c);
    }
    return spelled.toString();
  }

  private boolean readClass() {
    if (!in.sees("[:") && !in.sees("[=")) {
      return false;
    }
    int start = in.position();
    String ahead =
        in.text().substring(start, Math.min(in.text().length(), start + LONGEST_BRACKET));
    int close = ahead.indexOf(ahead.charAt(1) + "]", 2);
    if (close < 0) {
      return false;
    }
    String name = ahead.substring(2, close);
    BitSet members = Bracket.namedClass(name);
    if (in.sees("[:") && members != null) {
      bytes.append(spell(members));
    } else if (in.sees("[=") && Escapes.TR.decode(name).length() == 1) {
      bytes.append(Escapes.TR.decode(name));
    } else {
      throw new UsageException(1, "invalid character class '" + name + "'");
    }
    in.moveTo(start + close + 2);
    return true;
  }

  private boolean readRepeat() {
    int start = in.position();
    if (in.take("[") && !in.atEnd()) {
      char c = readByte();
      String digits = in.take("*") ? in.takeWhile("0123456789") : null;
      if (digits != null && in.take("]")) {
        repeat(c, digits);
        return true;
      }
    }
    in.moveTo(start);
    return false;
  }

  private void repeat(char c, String digits) {
    long count;
    try {
      count = digits.isEmpty() ? 0 : Long.parseLong(digits, digits.startsWith("0") ? 8 : 10);
    } catch (NumberFormatException e) {
      throw new UsageException(1, "invalid repeat count in [c*n] construct");
    }
    if (count > 0) {
      budget.requireVariable(count);
      bytes.append(String.valueOf(c).repeat((int) count));
    } else if (fillAt >= 0) {
      throw new UsageException(1, "only one [c*] repeat construct may appear in string2");
    } else {
      fillAt = bytes.length();
      filler = c;
    }
  }

  private void readRange() {
    char low = readByte();
    char high = in.position() + 1 < in.text().length() && in.take("-") ? readByte() : low;
    if (high < low) {
      throw new UsageException(1, "range-endpoints are in reverse collating sequence order");
    }
    for (char c = low; c <= high; c++) {
      bytes.append(c);
    }
  }

  private char readByte() {
    Escapes.Escape escape = in.sees("\\") ? Escapes.TR.at(in.text(), in.position()) : null;
    if (escape != null) {
      in.moveTo(escape.end());
      return escape.value();
    }
    int c = in.next();
    return (char) (c == '\\' && !in.atEnd() ? in.next() : c);
  }
}
