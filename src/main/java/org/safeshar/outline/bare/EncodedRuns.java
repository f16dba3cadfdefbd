package org.safeshar.outline.bare;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.codec.UuHeader;
import org.safeshar.codec.UuLines;

/** Finds the runs of encoded lines in a text that has no {@code begin} line. */
final class EncodedRuns {
  private static final int MOST_SHORT_LINES = 2;
  private static final int LONG_LINE = 40;
  private static final int HEAP_PER_RUN = 200;

  /** Encoded lines from one offset to another, of which some are of full length. */
  record Run(long start, long end, long fullLines, boolean base64, boolean closed, boolean sure) {}

  private final LineReader line;
  private final Budget budget;
  private final List<Run> runs = new ArrayList<>();
  private boolean base64;
  private int ownWidth = -1;
  private boolean armored;
  private long start = -1;
  private long end;
  private long fullLines;
  private int shortLines;
  private boolean zeroLine;
  private boolean backquotes;

  private EncodedRuns(Bytes text, boolean base64, Budget budget) {
    this.line = LineReader.heads(text, budget, UuHeader.LONGEST_LINE);
    this.base64 = base64;
    this.budget = budget;
  }

  /** Returns the runs in a text that follows this header, or none. */
  static List<Run> find(Bytes text, @Nullable UuHeader header, Budget budget) {
    EncodedRuns search = new EncodedRuns(text, header != null && header.base64(), budget);
    LineReader line = search.line;
    while (line.next()) {
      if (header != null && line.offset() == 0 && line.length() > LONG_LINE) {
        search.ownWidth = line.at(0);
      }
      budget.step(4 + line.length() / 8);
      search.take();
    }
    search.flush();
    return search.runs;
  }

  private void take() {
    // Signatures and certificates are base64 too.
    armored = line.startsWith("-----BEGIN ") || (armored && !line.startsWith("-----END "));
    if (isFull(base64) || isFull(!base64)) {
      takeFull(isFull(base64) ? base64 : !base64);
    } else if (UuLines.isEnd(line, false) || UuLines.isEnd(line, true)) {
      takeEnd(line.at(0) == '=');
    } else if (line.length() <= 2 && line.text().isBlank()) {
      zeroLine = true;
    } else if (!takeShort()) {
      flush();
      takeShort();
    }
  }

  private boolean isFull(boolean asBase64) {
    if (asBase64) {
      return !armored && UuLines.isFullBody(line, true);
    }
    return line.at(0) == 'M'
        ? line.length() > LONG_LINE && line.length() < 70 && isFullOrStripped()
        : UuLines.isFullBody(line, false) || (line.at(0) == ownWidth && UuLines.isExactBody(line));
  }

  // A sentence in capitals has blanks, but it seldom follows encoded lines directly.
  private boolean isFullOrStripped() {
    return UuLines.isExactBody(line) || (followsBody() && UuLines.mightBeBody(line, false));
  }

  private boolean followsBody() {
    return start >= 0 && end == line.offset();
  }

  private void takeFull(boolean asBase64) {
    if (asBase64 != base64 || shortLines > 0 || (fullLines == 0 && !followsBody())) {
      flush();
    }
    base64 = asBase64;
    start = start < 0 ? line.offset() : start;
    end = line.nextOffset();
    fullLines++;
    backquotes = backquotes || line.text().contains("`");
    zeroLine = false;
  }

  /** Takes a line that may be the last of a body, or a full one that lost its trailing blanks. */
  private boolean takeShort() {
    if (isRule() || shortLines == MOST_SHORT_LINES) {
      return false;
    }
    boolean classic = (fullLines == 0 || !base64) && UuLines.mightBeBody(line, false);
    boolean stripped = classic && line.at(0) == 'M' && (fullLines == 0 || followsBody());
    // A last line that lost its blanks differs from a word in capitals by its first character.
    boolean last =
        classic
            && (UuLines.isExactBody(line)
                || (!backquotes
                    && (!Character.isLetter(line.at(0)) || line.length() > LONG_LINE / 2)));
    boolean lastBase64 = (base64 || fullLines == 0) && isLastBase64();
    if (!stripped && !last && !lastBase64 && !(classic && followsBody())) {
      return false;
    }
    boolean asBase64 = lastBase64 && !stripped && !(last && UuLines.isExactBody(line));
    if (start >= 0 && asBase64 != base64) {
      return false;
    }
    boolean adjoins = start < 0 || followsBody();
    base64 = asBase64;
    start = start < 0 ? line.offset() : start;
    if (adjoins && (stripped || last || (lastBase64 && line.text().contains("=")))) {
      end = line.nextOffset();
    }
    shortLines += stripped ? 0 : 1;
    zeroLine = line.at(0) == '`' || line.text().strip().equals("+");
    return true;
  }

  private boolean isLastBase64() {
    return !armored && UuLines.mightBeBody(line, true) && line.text().strip().length() % 4 == 0;
  }

  private boolean isRule() {
    int first = line.at(0);
    return (!Character.isLetter(first) && line.at(1) == first && line.at(2) == first)
        || (line.startsWith("--") && line.length() <= "-- ".length())
        || line.startsWith("BEGIN")
        || line.startsWith("END-")
        || line.startsWith("END ");
  }

  private void takeEnd(boolean asBase64) {
    if (asBase64 != base64) {
      flush();
    }
    boolean sure = fullLines > 0 || (!asBase64 && start >= 0 && zeroLine);
    add(
        new Run(
            start < 0 ? line.offset() : start, line.nextOffset(), fullLines, asBase64, true, sure));
    reset();
  }

  private void flush() {
    if (fullLines > 0) {
      add(new Run(start, end, fullLines, base64, false, fullLines >= (base64 ? 4 : 2)));
    }
    reset();
  }

  private void add(Run run) {
    // Source code is full of lines that say "end", and only the first can close anything.
    if (run.sure()
        || run.fullLines() > 0
        || runs.isEmpty()
        || !runs.get(runs.size() - 1).closed()) {
      budget.hold(HEAP_PER_RUN);
      runs.add(run);
    }
  }

  private void reset() {
    start = -1;
    fullLines = 0;
    shortLines = 0;
    backquotes = false;
    zeroLine = false;
  }
}
