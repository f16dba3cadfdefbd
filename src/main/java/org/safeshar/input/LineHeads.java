package org.safeshar.input;

import java.nio.charset.StandardCharsets;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LineReader;

/** Shows the beginning of each line as a string without its line end, be that LF or CRLF. */
final class LineHeads {
  static final int LONGEST = 1000;
  private static final int STEPS_PER_LINE = 16;

  private final LineReader reader;
  private final Budget budget;
  private final long from;
  private String text = "";
  private int carriageReturns;

  LineHeads(Bytes bytes, long from, Budget budget) {
    this.reader = LineReader.heads(bytes.slice(from), budget, LONGEST);
    this.budget = budget;
    this.from = from;
  }

  LineHeads(Layer layer, long from) {
    this(layer.text(), from, layer.budget());
  }

  boolean next() {
    if (!reader.next()) {
      return false;
    }
    int length = reader.length();
    while (length > 0 && reader.at(length - 1) == '\r') {
      length--;
    }
    carriageReturns = reader.length() - length;
    text = new String(reader.array(), reader.start(), length, StandardCharsets.ISO_8859_1);
    budget.step(STEPS_PER_LINE + length / 2);
    return true;
  }

  String text() {
    return text;
  }

  /** Returns how many CRs end the line. Text that was converted twice has two. */
  int carriageReturns() {
    return carriageReturns;
  }

  long offset() {
    return from + reader.offset();
  }

  long nextOffset() {
    return from + reader.nextOffset();
  }

  /** Appends the whole line, with its line end, after leaving out some bytes at its start. */
  void copyTo(BytesBuilder out, Bytes bytes, int skipped) {
    if (reader.length() < LONGEST && reader.terminated()) {
      out.append(reader.array(), reader.start() + skipped, reader.end());
      out.append('\n');
    } else {
      out.append(bytes.slice(offset() + skipped, nextOffset()));
    }
  }
}
