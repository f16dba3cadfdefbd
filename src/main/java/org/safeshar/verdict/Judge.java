package org.safeshar.verdict;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.ContentsLists;
import org.safeshar.checks.Observer;
import org.safeshar.journal.Journal;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Region;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Verdict;
import org.safeshar.outline.Outline;
import org.safeshar.outline.ScriptEnd;

/**
 * Draws a job's verdict from what became of each region, and from what its scripts promised, did
 * and were refused.
 */
public final class Judge {
  private Judge() {}

  /** Returns the worst verdict that the findings so far lead to, or null if none affects it. */
  public static @Nullable Verdict worst(Journal journal) {
    Verdict worst = null;
    for (FindingCode code : journal.codes()) {
      Verdict verdict = code.verdict().orElse(null);
      if (verdict != null && (worst == null || verdict.compareTo(worst) > 0)) {
        worst = verdict;
      }
    }
    return worst;
  }

  /** Judges how a script has just ended. */
  public static void scriptEnd(ScriptEnd end, Journal journal) {
    String stops = "the script stops here with status " + end.status();
    if (end.lacked() != null
        && (end.gaveUp() || end.unreachedPayload() > 0)
        && !isDamaged(journal)) {
      journal.report(
          FindingCode.SCRIPT_NEEDS_INPUT,
          stops + " after it looks in vain for " + end.lacked() + ", so files may be missing");
    } else if (end.unreachedPayload() > 0) {
      journal.report(
          FindingCode.PAYLOAD_LOST,
          stops + ", before its payload on line " + end.unreachedPayload());
    } else if (end.gaveUp()) {
      journal.report(FindingCode.SCRIPT_FAILED, stops);
    }
  }

  private static boolean isDamaged(Journal journal) {
    return journal.codes().stream()
        .anyMatch(code -> code.verdict().orElse(null) == Verdict.DAMAGED);
  }

  /** Holds the archives to what they stated, now that all have run and left these files. */
  public static void promises(Observer observer, Map<String, Content> files, Journal journal) {
    boolean complete = !journal.has(FindingCode.PARTS_MISSING);
    observer.finish(files, complete);
    if (!complete) {
      return;
    }
    for (ContentsLists.Item item : observer.lists().absent()) {
      String path = Latin1.decode(item.name());
      String message =
          Latin1.quote(item.name())
              + (item.listed() ? " is in the list of contents" : " is announced")
              + ", but never appears";
      journal.report(FindingCode.LISTED_FILE_MISSING, item.place(), path, message);
    }
  }

  /**
   * Accounts for every region of these texts, now that all have run. One that is left out draws a
   * warning, unless a check has covered it or another finding tells of it.
   */
  public static List<Region> regions(
      List<Outline> outlines, Account account, Journal journal, Budget budget) {
    Map<String, List<Finding>> findings = new HashMap<>();
    for (Finding finding : journal.findings()) {
      findings.computeIfAbsent(finding.location().input(), name -> new ArrayList<>()).add(finding);
    }
    List<Region> regions = new ArrayList<>();
    for (Outline outline : outlines) {
      List<Finding> own =
          findings.getOrDefault(SafeText.escape(outline.document().name()), List.of());
      regions.addAll(new Fates(outline, own, account, journal, budget).regions());
    }
    return regions;
  }

  /** Returns the report of a job that found no archive in the inputs of these names. */
  public static Report withoutArchive(List<String> names, Journal journal) {
    if (worst(journal) == null) {
      journal.enter(names.isEmpty() ? "(no input)" : names.get(0));
      String others =
          names.size() < 2
              ? ""
              : " here, or in "
                  + (names.size() == 2
                      ? names.get(1)
                      : "the " + (names.size() - 1) + " other inputs");
      journal.report(FindingCode.NO_ARCHIVE, "no shell archive or uuencoded file found" + others);
    }
    return report(List.of(), journal);
  }

  /** Returns the report of a job that left these entries. */
  public static Report report(List<Entry> entries, Journal journal) {
    // Folders and links have no content to check. With no entry at all, nothing was verified.
    boolean covered = !entries.isEmpty();
    for (Entry entry : entries) {
      covered &= entry.type() != Entry.Type.FILE || entry.coverage() != Coverage.NONE;
    }
    return journal.toReport(verdict(covered, journal), entries);
  }

  /** Returns a report whose entries are raw regions, and whose verdict is that of the files. */
  public static Report rawReport(List<Entry> entries, Collection<Content> files, Journal journal) {
    boolean covered = !files.isEmpty();
    for (Content file : files) {
      covered &= file.coverage() != Coverage.NONE;
    }
    return journal.toReport(verdict(covered, journal), entries);
  }

  private static Verdict verdict(boolean filesCovered, Journal journal) {
    Verdict worst = worst(journal);
    // Nobody knows what a broken line would have done to the files, or what unread bytes hold.
    boolean leftOut =
        journal.has(FindingCode.SYNTAX_SKIPPED) || journal.has(FindingCode.REGION_LEFT_OUT);
    return worst != null ? worst : filesCovered && !leftOut ? Verdict.VERIFIED : Verdict.UNCHECKED;
  }
}
