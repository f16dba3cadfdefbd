package org.safeshar.commands.sed;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.commands.text.OperandReader;

/** The lines of sed's inputs as one stream, which knows when it is at its last. */
final class SedInput {
  private final OperandReader inputs;
  private final char separator;
  private final Budget budget;
  private LineReader lines;
  private long length;
  private String name = "-";
  private long number;

  SedInput(OperandReader inputs, char separator, Budget budget) {
    this.separator = separator;
    this.inputs = inputs;
    this.budget = budget;
    this.lines = LineReader.whole(Bytes.EMPTY, budget);
  }

  /** Returns whether no line follows the current one. */
  boolean atLastLine() {
    while (lines.nextOffset() == length) {
      if (!inputs.next()) {
        return true;
      }
      lines = LineReader.endedBy(separator, inputs.content().bytes(), budget);
      length = inputs.content().bytes().length();
    }
    return false;
  }

  /** Appends the next line, which must exist. */
  void appendLine(SedSpace space) {
    lines.next();
    name = inputs.name();
    number++;
    space.append(lines.array(), lines.start(), lines.end());
    space.terminated = lines.terminated();
  }

  /** Returns how many bytes of the standard input were taken in and are still unread. */
  long unreadStandardInput() {
    return length > 0 && inputs.name().equals("-") ? length - lines.nextOffset() : 0;
  }

  long lineNumber() {
    return number;
  }

  String name() {
    return name;
  }
}
