package org.safeshar.commands.text;

import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Chunks;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/** Shows cat's inputs as one stream, with numbers, fewer empty lines or visible characters. */
final class CatDisplay {
  private static final int NUMBER_WIDTH = 6;

  private final Invocation call;
  private final boolean numbersText;
  private final boolean numbersEmpty;
  private final boolean squeezes;
  private final boolean showsEnds;
  private final boolean showsTabs;
  private final boolean showsControls;
  private boolean atLineStart = true;
  private boolean afterEmptyLine;
  private long number;

  CatDisplay(Invocation call, Options options) {
    this.call = call;
    numbersText = !options.uses("bn").isEmpty();
    numbersEmpty = options.has('n') && !options.has('b');
    squeezes = options.has('s');
    showsEnds = !options.uses("AEe").isEmpty();
    showsTabs = !options.uses("ATt").isEmpty();
    showsControls = !options.uses("Aetv").isEmpty();
  }

  void show(Bytes bytes) {
    BytesBuilder out = call.out();
    for (Chunks chunks = bytes.chunks(); chunks.next(); ) {
      call.budget().step((showsControls ? 3L : 1L) * (chunks.end() - chunks.start()));
      for (int i = chunks.start(); i < chunks.end(); i++) {
        int next = chunks.array()[i] & 0xFF;
        if (!atLineStart || startLine(next == '\n', out)) {
          put(next, out);
          atLineStart = next == '\n';
        }
      }
    }
  }

  /** Numbers a line, and returns whether it is shown. */
  private boolean startLine(boolean empty, BytesBuilder out) {
    if (squeezes && empty && afterEmptyLine) {
      return false;
    }
    afterEmptyLine = empty;
    if (empty ? numbersEmpty : numbersText) {
      call.budget().step(10);
      String digits = Long.toString(++number);
      out.append(" ".repeat(Math.max(0, NUMBER_WIDTH - digits.length())) + digits + "\t");
    }
    return true;
  }

  private void put(int next, BytesBuilder out) {
    if (next == '\n') {
      out.append(showsEnds ? "$\n" : "\n");
    } else if (next == '\t' ? showsTabs : showsControls) {
      int ascii = next & 0x7F;
      boolean control = ascii < ' ' || ascii == 0x7F;
      out.append(next == ascii ? "" : "M-");
      out.append(control ? "^" : "");
      out.append(control ? ascii ^ 0x40 : ascii);
    } else {
      out.append(next);
    }
  }
}
