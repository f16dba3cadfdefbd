package org.safeshar.checks;

import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.LineReader;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Measure;

/** Told of what a script compares and prints, it recognises the checks among that. */
public final class Observer {
  private static final long MOST_PRINTED_READ = 1 << 16;

  private final Journal journal;
  private final Budget budget;
  private final Ledger ledger;
  private final Announcements announcements;
  private final ContentsLists lists;
  private final ClosingMessage closingMessage;
  private @Nullable String justMissed;
  private boolean measuringFailed;
  private List<Comparison> doubtful = List.of();
  private int loopConditions;
  private boolean deaf;

  /** Starts with nothing observed. */
  public Observer(Journal journal, Budget budget) {
    this.journal = journal;
    this.budget = budget;
    this.ledger = new Ledger(journal, budget);
    this.announcements = new Announcements(ledger, budget);
    this.lists = new ContentsLists(budget);
    this.closingMessage = new ClosingMessage(journal);
  }

  /**
   * Returns an observer for a trial, whose messages say nothing of any file. Its comparisons count
   * only for a witness.
   */
  public Observer forTrial(Journal notes) {
    Observer observer = new Observer(notes, budget);
    observer.deaf = true;
    observer.ledger.witness = ledger.witness;
    return observer;
  }

  /** Tells a witness of all checks and unpackings from now on, those in trials too. */
  public void tell(Witness witness) {
    ledger.witness = witness;
  }

  /** A utility unpacks these bytes, which are a tar, zip or cpio archive. */
  public void unpacks(Content archive) {
    if (ledger.witness != null) {
      ledger.witness.unpacks(archive);
    }
  }

  /**
   * The script asked whether two strings or numbers are equal.
   *
   * @return whether that was a check and it passed, perhaps in spite of padding or algorithm
   */
  public boolean compared(TracedText left, TracedText right) {
    if (loopConditions > 0 || left.isUnknown() || right.isUnknown()) {
      return false;
    }
    boolean leftMeasured = !left.measurements().isEmpty();
    if (leftMeasured == !right.measurements().isEmpty()) {
      if (!leftMeasured && measuringFailed && left.value().isEmpty() != right.value().isEmpty()) {
        comparedWithNothing(left.value() + right.value());
      }
      return false;
    }
    TracedText measured = leftMeasured ? left : right;
    String recorded = leftMeasured ? right.value() : left.value();
    List<Comparison> comparisons = comparisonsOf(measured, recorded);
    // The count of what `cat missing` prints.
    if (comparisons.isEmpty() && measured.measurements().get(0).subject().bytes().isEmpty()) {
      comparedWithNothing(recorded);
    }
    justMissed = null;
    return judge(comparisons);
  }

  /**
   * A calculation asked whether two values are equal. It has read these measurements, and doesn't
   * know where they went, so only a value that shows one of them is taken for it.
   *
   * @return whether that was a check and it passed
   */
  public boolean comparedWithin(List<Measurement> read, String value, String recorded) {
    if (!ofOneSubject(read) || value.length() > Comparison.LONGEST_LINE) {
      return false;
    }
    Measurement shown = new Measurements(read).shownBy(value.strip());
    return shown != null
        && compared(new TracedText(value, List.of(shown)), TracedText.of(recorded));
  }

  /** A line was searched for a regular expression, which may spell out the sender's value. */
  public void searched(TracedText line, String regex, boolean found) {
    if (ofOneSubject(line.measurements()) && regex.length() <= Comparison.LONGEST_LINE) {
      String pattern = Readout.asGlob(regex);
      if (pattern != null) {
        caseMatched(line, List.of(TracedText.of(pattern)), found ? 0 : -1);
      }
    }
  }

  /** With several files in a table, a search or a comparison may merely pick a row. */
  private boolean ofOneSubject(List<Measurement> measurements) {
    budget.step(measurements.size());
    for (Measurement measurement : measurements) {
      if (measurement.subject() != measurements.get(0).subject()) {
        return false;
      }
    }
    return !measurements.isEmpty();
  }

  /** A count that is not 0 may only show that a file isn't empty, so its judgement waits. */
  private boolean judge(List<Comparison> comparisons) {
    if (comparisons.size() == 1 && comparisons.get(0).findsNotEmpty()) {
      doubtful = comparisons;
      return false;
    }
    return ledger.judge(comparisons);
  }

  /** The script acts on the answer to its last question, by taking a branch or by giving up. */
  public void actedOnAnswer() {
    if (!doubtful.isEmpty()) {
      ledger.judge(doubtful);
      doubtful = List.of();
    }
  }

  /** The script goes on to a command. An answer that it has not acted on was the one it wanted. */
  public void commandStarts() {
    doubtful = List.of();
  }

  /** Runs a loop's condition. That compares until the answer changes, so it is no check. */
  public int inLoopCondition(IntSupplier condition) {
    loopConditions++;
    try {
      return condition.getAsInt();
    } finally {
      loopConditions--;
    }
  }

  private List<Comparison> comparisonsOf(TracedText measured, String recorded) {
    budget.step(
        20L
            + recorded.length()
            + 8L * measured.value().length()
            + 2L * measured.measurements().size());
    return (deaf && ledger.witness == null) || measured.isUnknown()
        ? List.of()
        : Comparison.ofStrings(measured, recorded);
  }

  private void comparedWithNothing(String recorded) {
    String path = justMissed;
    justMissed = null;
    if (path != null && recorded.length() <= Comparison.LONGEST_LINE) {
      List<String> words = Readout.split(recorded);
      String value = words.isEmpty() ? null : Readout.valueOf(words.get(0));
      if (value != null) {
        ledger.missing(path, Measure.BYTES, value);
      }
    }
  }

  /**
   * The script asked whether two files or streams are equal.
   *
   * @return whether one is a table of measurements, and the other says the same
   */
  public boolean comparedLines(Content one, Content other) {
    boolean oneMeasured = !one.measurements().isEmpty();
    if (oneMeasured == !other.measurements().isEmpty() || one.isUnknown() || other.isUnknown()) {
      return false;
    }
    return new SumTables(ledger, budget)
        .compare(oneMeasured ? one : other, (oneMeasured ? other : one).bytes());
  }

  /** A utility compared a measurement with the sender's value itself, as {@code md5sum -c} does. */
  public void checked(Measurement measurement, String expected) {
    if (!measurement.isUnknown()) {
      ledger.judge(List.of(new Comparison(measurement, expected)));
    }
  }

  /** A utility was to compare a file with the sender's value, and could not read the file. */
  public void checkedMissing(String path, Measure measure, String expected) {
    if (ledger.witness != null) {
      ledger.witness.lacks(path);
    }
    ledger.missing(path, measure, expected);
  }

  /** A utility was to check files against the sender's list of digests, which is garbled. */
  public void unreadableList(Measure measure) {
    journal.report(
        FindingCode.CHECK_FAILED, "a list of " + measure.label() + " digests is garbled");
  }

  /** The script tried to read a file that does not exist. */
  public void missed(String path) {
    justMissed = path;
    measuringFailed = false;
  }

  /** A command could not open its input. If it is one that measures, its value will be empty. */
  public void couldNotRead(String command) {
    measuringFailed = command.endsWith("wc") || command.endsWith("sum");
  }

  /**
   * A {@code case} matched its subject against these patterns; {@code taken} is -1 for none.
   *
   * @return the pattern to take: the same, unless another holds the sender's value, and only
   *     padding or algorithm kept it from matching
   */
  public int caseMatched(TracedText subject, List<TracedText> patterns, int taken) {
    if (subject.measurements().isEmpty()) {
      if (measuringFailed && subject.value().isEmpty() && !patterns.isEmpty()) {
        comparedWithNothing(literalOf(patterns.get(0)));
      }
      return taken;
    }
    List<Comparison> first = List.of();
    boolean sorts = false;
    for (int i = 0; i < patterns.size(); i++) {
      List<Comparison> comparisons = comparisonsOfPattern(subject, patterns.get(i));
      if (!comparisons.isEmpty() && allAgree(comparisons)) {
        ledger.judge(comparisons);
        return taken >= 0 && taken < i ? taken : i;
      }
      first = first.isEmpty() ? comparisons : first;
      sorts |= !comparisons.isEmpty() && comparisons.get(0).expectsOtherCountThan(first.get(0));
      // A pattern such as 1* asks something else than whether the value is the sender's.
      if (i == taken && !comparisons.isEmpty()) {
        return taken;
      }
    }
    // A sender records one count. Several, none of them right, sort files into kinds.
    judge(sorts ? List.of() : first);
    return taken;
  }

  private List<Comparison> comparisonsOfPattern(TracedText subject, TracedText pattern) {
    String text = pattern.value();
    if (!pattern.measurements().isEmpty() || text.indexOf('?') >= 0 || text.indexOf('[') >= 0) {
      return List.of();
    }
    String literal = literalOf(pattern);
    if (text.startsWith("*") && subject.measurements().size() > 1) {
      // The pattern doesn't say which column it means.
      String value = Readout.valueOf(literal.strip());
      Measurement meant = subject.measurements().get(subject.measurements().size() - 1);
      budget.step(subject.measurements().size());
      for (Measurement measurement : subject.measurements()) {
        meant = measurement.value().equals(value) ? measurement : meant;
      }
      if (value != null) {
        return comparisonsOf(new TracedText(meant.value(), List.of(meant)), value);
      }
    }
    return comparisonsOf(subject, literal);
  }

  private static String literalOf(TracedText pattern) {
    return pattern.value().replace("\\", "").replace('*', ' ');
  }

  private boolean allAgree(List<Comparison> comparisons) {
    for (Comparison comparison : comparisons) {
      if (!comparison.actual(budget).equals(comparison.expected())) {
        return false;
      }
    }
    return true;
  }

  /** A decompressor found the check value inside its input right for this output. */
  public void crcPassed(Content output, String path) {
    ledger.crcPassed(output, path);
  }

  /** The script printed this to its standard output or error. */
  public void printed(Content content) {
    // A file that is shown, or a value just measured, is not the sender's word on this copy.
    if (deaf
        || content.file() != null
        || !content.measurements().isEmpty()
        || content.bytes().length() > MOST_PRINTED_READ) {
      return;
    }
    LineReader lines = LineReader.heads(content.bytes(), budget, Comparison.LONGEST_LINE);
    while (lines.next()) {
      budget.step(10L + lines.length());
      String line = lines.text();
      closingMessage.printed(line);
      lists.printed(line, journal.here());
      for (Claim claim : Claim.inMessage(line)) {
        announcements.add(claim, journal.here(), false);
      }
    }
  }

  /** The script holds these comment lines, without their {@code #}, from this line on. */
  public void comments(List<String> lines, long firstLine) {
    lists.read(lines, new Location(journal.here().input(), firstLine), announcements);
    closingMessage.readComments(lines);
  }

  /** Something in the workspace was given this path. */
  public void created(String path) {
    lists.created(path);
  }

  /** The script opened a file for writing; the path is the workspace's own spelling. */
  public void writing(String path, ContentBuffer file) {
    ledger.recordCrc();
    file.opened(path);
    announcements.writing(path, file);

    justMissed = null;
  }

  /** One script has ended. */
  public void scriptEnded() {
    ledger.recordCrc();
    announcements.scriptEnded();
    closingMessage.scriptEnded();
    justMissed = null;
  }

  /** All scripts have ended, and these are the files by path. */
  public void finish(Map<String, Content> files, boolean complete) {
    announcements.finish(files, complete);
    ledger.finish(files, complete);
  }

  /** Returns what the archives have listed. */
  public ContentsLists lists() {
    return lists;
  }
}
