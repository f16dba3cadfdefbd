package org.safeshar.commands.measure;

import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;

/**
 * POSIX {@code cmp}. Deviations: no offsets to skip, and measured values are equal to the sender's
 * whatever their padding or algorithm.
 */
public final class Cmp implements Command {
  private static final int STEPS_PER_DIFFERENCE = 30;

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "ls", "verbose=l", "silent=s", "quiet=s");
    List<String> names = options.operands();
    if (names.isEmpty()) {
      throw new UsageException(Measuring.TROUBLE, "missing operand");
    }
    if (names.size() > 2) {
      throw new UnsupportedException("an offset to skip");
    }
    String firstName = names.get(0);
    String secondName = names.size() == 2 ? names.get(1) : "-";
    Content first = Measuring.read(call, firstName);
    Content second = secondName.equals(firstName) ? first : Measuring.read(call, secondName);
    if (first == null || second == null) {
      return Measuring.TROUBLE;
    }
    long common = Math.min(first.bytes().length(), second.bytes().length());
    call.budget().scan(common);
    long index = first.bytes().mismatch(second.bytes());
    if (call.observer().comparedLines(first, second) || index < 0) {
      return 0;
    }
    if (options.has('s')) {
      return 1;
    }
    if (options.has('l')) {
      listDifferences(call, first.bytes().slice(0, common), second.bytes().slice(0, common));
    } else if (index < common) {
      long line = first.bytes().slice(0, index).count('\n') + 1;
      call.out().append(firstName + " " + secondName + " differ: char " + (index + 1));
      call.out().append(", line " + line + "\n");
      return 1;
    }
    if (first.bytes().length() != second.bytes().length()) {
      call.error("EOF on " + (first.bytes().length() == common ? firstName : secondName));
    }
    return 1;
  }

  private static void listDifferences(Invocation call, Bytes first, Bytes second) {
    int width = Long.toString(first.length()).length();
    long index = 0;
    for (long equal = first.mismatch(second);
        equal >= 0;
        equal = first.slice(index).mismatch(second.slice(index))) {
      call.budget().step(STEPS_PER_DIFFERENCE);
      index += equal + 1;
      String values = octal(first.at(index - 1)) + octal(second.at(index - 1));
      call.out().append(Measuring.pad(index, width, " ") + values + "\n");
    }
  }

  private static String octal(int value) {
    String digits = Integer.toOctalString(value);
    return " ".repeat(4 - digits.length()) + digits;
  }
}
