package org.safeshar.outline;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.syntax.Spelling;

/**
 * What the lines show that a syntax error has cost.
 *
 * @param delimiterAt how many lines down a payload's closing line stands, or -1
 * @param commandFollows whether the script evidently goes on to an end of its own
 */
record SkippedLines(long delimiterAt, boolean commandFollows) {
  private static final int LONGEST_LINE = 1024;

  static SkippedLines of(Bytes text, Payloads script, Budget budget) {
    long delimiterAt = -1;
    boolean command = false;
    LineReader lines = LineReader.heads(text, budget, LONGEST_LINE);
    for (long index = 0; lines.next(); index++) {
      budget.step(30L + lines.length() / 4);
      String line = lines.text();
      delimiterAt = delimiterAt < 0 && script.isDelimiter(line) ? index : delimiterAt;
      String word = line.substring(0, Spelling.endOfName(line, 0));
      command |= index > 0 && Vocabulary.isArchiveCommand(word) && !line.endsWith(".");
    }
    return new SkippedLines(delimiterAt, command);
  }
}
