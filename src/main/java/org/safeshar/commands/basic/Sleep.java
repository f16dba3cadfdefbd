package org.safeshar.commands.basic;

import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;

/** POSIX {@code sleep}, with GNU's fractions and units. Deviation: it returns at once. */
public final class Sleep implements Command {
  @Override
  public int run(Invocation call) {
    List<String> intervals = Options.parse(call.args(), "").operands();
    if (intervals.isEmpty()) {
      throw new UsageException(1, "missing operand");
    }
    for (String interval : intervals) {
      call.budget().step(interval.length());
      if (!isInterval(interval)) {
        throw new UsageException(1, "invalid time interval");
      }
    }
    return 0;
  }

  private static boolean isInterval(String text) {
    int digits = 0;
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (Ascii.isDigit(character)) {
        digits++;
      } else if (character == '.'
          ? text.indexOf('.') < i
          : i < text.length() - 1 || "smhd".indexOf(character) < 0) {
        return text.equals("inf") || text.equals("infinity");
      }
    }
    return digits > 0;
  }
}
