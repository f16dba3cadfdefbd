package org.safeshar.verdict;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** What mail adds to a verdict: its other renderings count, and a limit needs an archive. */
public final class MailJudge {
  private MailJudge() {}

  /**
   * Holds against a job what another rendering of its text would do. Its damage is left out, since
   * the files come from the first.
   */
  public static void rendering(
      Document rendering, Report shown, List<Entry> unpacked, Journal journal) {
    for (Finding finding : shown.findings()) {
      if (finding.code().verdict().orElse(null) == Verdict.BLOCKED
          || finding.code() == FindingCode.PROGRAM_NAMED) {
        journal.report(finding.code(), finding.location(), finding.path(), finding.message());
      }
    }
    Set<String> paths = new HashSet<>();
    for (Entry entry : unpacked) {
      paths.add(entry.path());
    }
    for (Entry file : shown.files()) {
      if (!paths.contains(file.path())) {
        journal.report(
            FindingCode.PART_CONFLICT,
            new Location(rendering.name(), rendering.firstLine()),
            file.path(),
            "another version of the message holds '" + file.path() + "', which was not unpacked");
      }
    }
  }

  /** Returns whether reading stopped at a limit before any archive showed. */
  public static boolean stoppedEarly(Report report) {
    return report.verdict() == Verdict.OVER_LIMIT && report.kind().isEmpty();
  }

  /** Returns the report, or that of ordinary mail if reading stopped early. */
  public static Report screen(Report report) {
    for (Finding finding : report.findings()) {
      if (finding.code() == FindingCode.LIMIT_EXCEEDED && stoppedEarly(report)) {
        return cutOff(report, finding.message());
      }
    }
    return report;
  }

  /** Returns the report of a message of which only the start was read, and why. */
  public static Report cutOff(Report ofStart, String excess) {
    Journal journal = new Journal();
    journal.enter("message");
    ofStart.kind().ifPresent(journal::noteKind);
    if (ofStart.kind().isPresent()) {
      journal.report(FindingCode.LIMIT_EXCEEDED, excess);
    } else {
      journal.report(FindingCode.PART_UNREAD, "the message was not read to its end: it " + excess);
      journal.report(FindingCode.NO_ARCHIVE, "no shell archive or uuencoded file found");
    }
    return Judge.report(List.of(), journal);
  }
}
