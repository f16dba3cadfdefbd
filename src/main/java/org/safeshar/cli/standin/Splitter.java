package org.safeshar.cli.standin;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.Input;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.bytes.LimitException;
import org.safeshar.bytes.LineReader;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/** Cuts inputs into pieces at the lines that read a mark, for {@code unshar --split-at}. */
final class Splitter implements AutoCloseable {
  private static final int MOST_TRAILING_BLANKS = 80;

  private final String mark;
  private final Budget budget;

  Splitter(String mark, Limits limits) {
    if (mark.isBlank()) {
      throw Failure.usage("--split-at needs a mark that is not blank");
    }
    this.mark = Latin1.encode(mark.stripTrailing());
    this.budget = new Budget(limits);
  }

  /** Returns the job with an input for each piece. The marks are in none of them. */
  JobInputs split(JobInputs job, Console console) {
    List<Input> pieces = new ArrayList<>();
    for (String operand : job.operands()) {
      try {
        split(JobInputs.nameOf(operand), Sources.load(operand, budget, console), pieces);
      } catch (LimitException e) {
        throw Sources.overLimit(operand, e);
      }
    }
    return new JobInputs(job.index(), job.operands(), pieces, null);
  }

  private void split(String name, Bytes text, List<Input> pieces) {
    LineReader line = LineReader.heads(text, budget, mark.length() + MOST_TRAILING_BLANKS);
    String pieceName = name;
    long start = 0;
    for (long number = 1; line.next(); number++) {
      if (line.startsWith(mark) && line.text().stripTrailing().equals(mark)) {
        pieces.add(Input.of(pieceName, text.slice(start, line.offset()).open()));
        budget.require(Limit.ENTRIES, pieces.size());
        pieceName = name + " (after line " + number + ")";
        start = line.nextOffset();
      }
    }
    pieces.add(Input.of(pieceName, text.slice(start).open()));
  }

  @Override
  public void close() {
    budget.close();
  }
}
