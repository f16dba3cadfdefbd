package org.safeshar;

import java.io.IOException;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.LimitException;
import org.safeshar.input.wrappers.Unwrapper;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** The pipeline from inputs to a report: load, unwrap, find, order, run and judge. */
final class Job {
  private Job() {}

  /** Reads the inputs as if they were unpacked in turn into one folder. */
  static Report read(List<Input> inputs, Settings settings) throws IOException {
    Journal journal = new Journal();
    try (Budget budget = new Budget(settings.limits())) {
      for (InputFiles.Loaded input : InputFiles.load(inputs, budget)) {
        journal.enter(input.name());
        Unwrapper.unwrap(input.name(), input.bytes(), budget, journal);
      }
      journal.report(FindingCode.NO_ARCHIVE, "no shell archive or uuencoded file found");
      return journal.toReport(Verdict.NO_ARCHIVE, List.of());
    } catch (LimitException e) {
      journal.report(FindingCode.LIMIT_EXCEEDED, String.valueOf(e.getMessage()));
      return journal.toReport(Verdict.OVER_LIMIT, List.of());
    }
  }
}
