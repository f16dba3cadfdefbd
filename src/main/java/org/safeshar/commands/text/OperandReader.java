package org.safeshar.commands.text;

import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.commands.Invocation;
import org.safeshar.workspace.FileException;

/** Reads operands in turn. One that can't be read is reported, and the rest still are read. */
public final class OperandReader {
  private final Invocation call;
  private final List<String> operands;
  private int next;
  private Content content = Content.of(Bytes.EMPTY);
  private boolean failed;
  private boolean ahead;

  /** Starts before the first operand. */
  public OperandReader(Invocation call, List<String> operands) {
    this.call = call;
    this.operands = operands;
  }

  /** Moves to the next readable operand and returns whether there was one. */
  public boolean next() {
    if (ahead) {
      ahead = false;
      return true;
    }
    while (next < operands.size()) {
      try {
        content = call.read(operands.get(next++));
        return true;
      } catch (FileException e) {
        call.error(e);
        failed = true;
      }
    }
    return false;
  }

  /** Reads now what the next call of {@link #next} moves to, and returns what that will. */
  public boolean readAhead() {
    ahead = next();
    return ahead;
  }

  /** Returns the current operand. */
  public String name() {
    return operands.get(next - 1);
  }

  /** Returns what the current operand holds. */
  public Content content() {
    return content;
  }

  /** Returns whether any operand could not be read. */
  public boolean failed() {
    return failed;
  }
}
