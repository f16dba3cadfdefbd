package org.safeshar.checks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Latin1;
import org.safeshar.journal.Journal;
import org.safeshar.model.Check;
import org.safeshar.model.Coverage;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Measure;
import org.safeshar.model.SafeText;
import org.safeshar.model.Step;

/**
 * Records the outcome of checks: as coverage, and in the journal. Some failures wait for the end of
 * the job, because what happens later can show that they were none.
 */
final class Ledger {
  private static final int STEPS_PER_CHECK = 200;
  private static final int MOST_WAITING = 1000;
  private static final int MOST_CAUSES = 200;
  private static final String MISSING = "no file";
  private static final String STORED = "the stored value";

  @Nullable Witness witness;

  private final Journal journal;
  private final Budget budget;
  private final Map<String, Check> waiting = new LinkedHashMap<>();
  private int causesSought;
  private @Nullable Content decompressed;
  private String compressedName = "";
  private Location decompressedAt;

  Ledger(Journal journal, Budget budget) {
    this.journal = journal;
    this.budget = budget;
    this.decompressedAt = journal.here();
  }

  /** Judges what one line compares, and returns whether there was something and all agreed. */
  boolean judge(List<Comparison> comparisons) {
    recordCrc();
    boolean agreed = !comparisons.isEmpty();
    Check words = null;
    boolean onlyWords = true;
    for (Comparison comparison : comparisons) {
      Check check = check(comparison, journal.here(), false);
      agreed &= check.passed();
      if (witness != null) {
        witness.checked(comparison.measurement(), check);
      }
      if (check.passed()) {
        forgive(check, comparison.measurement().subject());
      } else if (check.measure() == Measure.WORDS) {
        words = check;
      } else {
        onlyWords = false;
        // Each part may add a line to a file, and ask whether all are there.
        if (check.measure() == Measure.LINES && comparisons.size() == 1 && hold(check)) {
          continue;
        }
        report(FindingCode.CHECK_FAILED, check);
      }
      record(check);
    }
    if (words != null && onlyWords) {
      report(FindingCode.WORD_COUNT_DIFFERS, words);
    }
    return agreed;
  }

  /** Judges a value that the archive only states at some place. */
  void judgeAnnounced(Comparison comparison, Location place) {
    Check check = check(comparison, place, true);
    record(check);
    if (!check.passed()) {
      report(FindingCode.ANNOUNCEMENT_MISMATCH, check);
    }
  }

  /** Covers a decompressor's output now. The record waits to learn which file it goes to. */
  void crcPassed(Content output, String name) {
    recordCrc();
    output.lineage().pass(Measure.CRC.coverage());
    decompressed = output;
    compressedName = name;
    decompressedAt = journal.here();
  }

  void recordCrc() {
    Content output = decompressed;
    decompressed = null;
    if (output != null) {
      String name = nameOf(Objects.requireNonNullElse(output.file(), compressedName));
      record(new Check(name, Measure.CRC, STORED, STORED, true, true, decompressedAt, null));
    }
  }

  /** Notes a check of a file that isn't there, which a later or a missing part may yet bring. */
  void missing(String path, Measure measure, String expected) {
    budget.step(STEPS_PER_CHECK);
    hold(new Check(nameOf(path), measure, expected, MISSING, false, false, journal.here(), null));
  }

  /** Reports the failures that nothing has made good. */
  void finish(Map<String, Content> files, boolean complete) {
    for (Check check : waiting.values()) {
      if (!check.actual().equals(MISSING) || (complete && !exists(check, files))) {
        record(check);
        report(FindingCode.CHECK_FAILED, check);
      }
    }
    waiting.clear();
  }

  // Then it came later, or the command that was to measure it is mistyped.
  private static boolean exists(Check check, Map<String, Content> files) {
    return files.containsKey(Latin1.encode(Claim.plain(check.path())));
  }

  private void forgive(Check passed, Content subject) {
    Check failed = waiting.isEmpty() ? null : waiting.get(keyOf(passed));
    if (failed != null && (failed.actual().equals(MISSING) || subject.lineage().isJoined())) {
      waiting.remove(keyOf(passed));
    }
  }

  private boolean hold(Check check) {
    if (waiting.size() == MOST_WAITING) {
      return false;
    }
    waiting.putIfAbsent(keyOf(check), check);
    return true;
  }

  private static String keyOf(Check check) {
    return check.expected() + " " + check.path();
  }

  private Check check(Comparison comparison, Location place, boolean announced) {
    budget.step(STEPS_PER_CHECK);
    Measurement measured = comparison.measurement();
    Measure measure = measured.measure();
    String actual = comparison.actual(budget);
    String expected = comparison.expected();
    boolean passed = actual.equals(expected);
    Lineage lineage = measured.subject().lineage();
    if (passed) {
      lineage.pass(measure.coverage());
    } else if (measure != Measure.WORDS) {
      lineage.fail();
    }
    if (measure == Measure.BYTES) {
      lineage.noteLengthChecked();
    }
    String file = measured.file();
    String name = measured.isTotal() ? "(total)" : file == null ? "(pipe)" : nameOf(file);
    String cause = passed ? null : causeOf(comparison);
    return new Check(name, measure, expected, actual, passed, announced, place, cause);
  }

  private @Nullable String causeOf(Comparison comparison) {
    Measurement measured = comparison.measurement();
    if (measured.measure().coverage() != Coverage.SIZE || ++causesSought > MOST_CAUSES) {
      return null;
    }
    try {
      long excess = Long.parseLong(measured.value()) - Long.parseLong(comparison.expected());
      return LikelyCause.of(measured.subject().bytes(), measured.measure(), excess, budget);
    } catch (NumberFormatException tooLarge) {
      return null;
    }
  }

  private static String nameOf(String path) {
    boolean cut = path.length() > Comparison.LONGEST_LINE;
    return SafeText.escape(Latin1.decode(cut ? path.substring(0, Comparison.LONGEST_LINE) : path));
  }

  private void record(Check check) {
    journal.check(check);
    String outcome = check.passed() ? "passed" : "failed, found " + check.actual();
    String what = (check.announced() ? "announced " : "") + noun(check.measure());
    String subject = "check " + what + " of '" + check.path() + "' against " + check.expected();
    journal.step(Step.Kind.CHECK, check.location(), subject + ": " + outcome);
  }

  private void report(FindingCode code, Check check) {
    String stated = check.announced() ? "the archive announces " : "the archive expects ";
    String message =
        check.actual().equals(MISSING)
            ? "'"
                + check.path()
                + "' is missing, but the archive checks it against "
                + check.expected()
            : "'"
                + check.path()
                + "' has "
                + noun(check.measure())
                + " "
                + check.actual()
                + ", but "
                + stated
                + check.expected();
    String cause =
        check.likelyCause() == null ? "" : " (likely cause: " + check.likelyCause() + ")";
    journal.report(code, check.location(), check.path(), message + cause);
  }

  private static String noun(Measure measure) {
    return switch (measure) {
      case BYTES -> "size";
      case LINES -> "line count";
      case WORDS -> "word count";
      case SUM, CKSUM -> "checksum";
      case CRC, MD5, SHA1, SHA224, SHA256, SHA384, SHA512 -> measure.name().replace("SHA", "SHA-");
    };
  }
}
