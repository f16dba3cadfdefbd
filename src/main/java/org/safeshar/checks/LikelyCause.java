package org.safeshar.checks;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.model.Measure;

/** Tells from a file's text, and from how far a count is off, what probably happened in transit. */
final class LikelyCause {
  private static final int LONGEST_LINE = 4096;
  private static final int TAB_STOP = 8;
  private static final int FEWEST_LINES_TO_JUDGE_BLANKS = 5;

  private long lines;
  private long carriageReturns;
  private long quotedFroms;
  private long trailingBlanks;
  private long leadingDots;
  private long tabs;
  private long repeatedBlanks;
  private long savedByTabs;

  private LikelyCause() {}

  /** Returns a few words for a measure that is larger than expected by this much, or null. */
  static @Nullable String of(Bytes bytes, Measure measure, long excess, Budget budget) {
    if (measure == Measure.LINES) {
      return excess < 0 ? "lines lost" : "lines added or wrapped";
    }
    if (measure != Measure.BYTES || bytes.isEmpty()) {
      return null;
    }
    LikelyCause text = new LikelyCause();
    for (LineReader line = LineReader.heads(bytes, budget, LONGEST_LINE); line.next(); ) {
      budget.step(2 + line.length() / 4L);
      if (!text.survey(line)) {
        return null;
      }
    }
    return excess > 0 ? text.explainGain(excess) : text.explainLoss(-excess, bytes.length());
  }

  /** Counts what mailers change in one line, and returns whether it is text. */
  private boolean survey(LineReader line) {
    lines++;
    carriageReturns += line.length() > 0 && line.at(line.length() - 1) == '\r' ? 1 : 0;
    quotedFroms += line.startsWith(">From ") ? 1 : 0;
    leadingDots += line.at(0) == '.' ? 1 : 0;
    int blanks = 0;
    for (int i = 0; i < line.length(); i++) {
      int c = line.at(i);
      if (c == 0) {
        return false;
      }
      tabs += c == '\t' ? 1 : 0;
      blanks = c == ' ' || c == '\t' ? blanks + 1 : 0;
      repeatedBlanks += blanks > 1 ? 1 : 0;
      // A prefix that sed removed may have shifted the tab stops, so any run can have been tabs.
      savedByTabs += blanks > 1 && blanks % TAB_STOP != 1 ? 1 : 0;
    }
    trailingBlanks += blanks;
    return true;
  }

  private @Nullable String explainGain(long gain) {
    if (gain == carriageReturns) {
      return "line ends changed to CRLF";
    }
    if (gain <= quotedFroms) {
      return "From changed to >From";
    }
    if (gain == trailingBlanks) {
      return "trailing blanks added";
    }
    // A small gain among many runs of blanks is as likely an edit.
    boolean fits = gain <= savedByTabs && gain * TAB_STOP >= savedByTabs && gain >= TAB_STOP / 2;
    return tabs == 0 && fits ? "tabs expanded" : null;
  }

  private @Nullable String explainLoss(long loss, long length) {
    if (loss == lines && carriageReturns == 0 && lines > 1) {
      return "line ends changed from CRLF";
    }
    if (tabs == 0 && repeatedBlanks == 0 && lines >= FEWEST_LINES_TO_JUDGE_BLANKS) {
      return "blanks collapsed";
    }
    if (loss == leadingDots) {
      return "leading dots dropped";
    }
    boolean aLineOrMore = loss >= length / lines;
    if (trailingBlanks == 0 && loss <= lines && !aLineOrMore) {
      return "trailing blanks stripped";
    }
    return aLineOrMore ? "lines lost" : null;
  }
}
