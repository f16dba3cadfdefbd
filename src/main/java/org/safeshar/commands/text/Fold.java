package org.safeshar.commands.text;

import java.util.Objects;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.LineReader;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;

/** POSIX fold. */
public final class Fold implements Command {
  private static final int USUAL_WIDTH = 80;
  private static final int TAB = 8;
  private static final int STEPS_PER_BYTE = 3;

  private long width;
  private boolean countsBytes;
  private boolean breaksAtBlanks;

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "bsw:", "bytes=b", "spaces=s", "width=w");
    Cursor digits = new Cursor(Objects.requireNonNullElse(options.value('w'), ""));
    width = digits.number(USUAL_WIDTH);
    if (width == 0 || !digits.atEnd()) {
      throw new UsageException(1, "invalid number of columns");
    }
    countsBytes = options.has('b');
    breaksAtBlanks = options.has('s');
    OperandReader inputs = new OperandReader(call, options.inputs());
    while (inputs.next()) {
      for (LineReader line = LineReader.whole(inputs.content().bytes(), call.budget());
          line.next(); ) {
        int start = 0;
        do {
          int end = endOfRow(line, start, call.budget());
          call.out().append(line.array(), line.start() + start, line.start() + end);
          call.out().append(end < line.length() || line.terminated() ? "\n" : "");
          start = end;
        } while (start < line.length());
      }
    }
    return inputs.failed() ? 1 : 0;
  }

  private int endOfRow(LineReader line, int start, Budget budget) {
    budget.step(4L * STEPS_PER_BYTE);
    long column = 0;
    int afterBlank = 0;
    for (int i = start; i < line.length(); i++) {
      budget.step(STEPS_PER_BYTE);
      column = advance(column, line.at(i));
      if (column > width && i > start) {
        return breaksAtBlanks && afterBlank > 0 ? afterBlank : i;
      }
      afterBlank = Ascii.isBlank(line.at(i)) ? i + 1 : afterBlank;
    }
    return line.length();
  }

  private long advance(long column, int c) {
    return switch (countsBytes ? ' ' : c) {
      case '\b' -> Math.max(0, column - 1);
      case '\r' -> 0;
      case '\t' -> column + TAB - column % TAB;
      default -> column + 1;
    };
  }
}
