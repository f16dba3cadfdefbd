package org.safeshar.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;

/**
 * Sets aside the messages and parts that can't be read and show no archive, so that they cost the
 * others nothing. One instance serves a whole job.
 */
public final class Triage {
  private static final int HELD_PER_PART = 300;
  private static final int INSTALLER_HEAD = 16 << 10;
  private static final String OWN_FILE = "\\$\\{?(0|BASH_SOURCE)\\}?[\" ].{0,200}[|>]";

  /** Why something could not be read. */
  record Trouble(Location place, String problem) {}

  private final Budget budget;
  private final Journal journal;
  private final Screening screening;
  private final Predicate<Document> archiveTest;
  private final Set<Document> promising = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Trouble> damaged = new ArrayList<>();
  private final List<Trouble> overLimit = new ArrayList<>();
  private @Nullable LimitException firstExcess;
  private boolean archiveLost;

  /** The test parses a text, and is asked only when something has gone wrong beside it. */
  public Triage(
      Budget budget, Journal journal, Screening screening, Predicate<Document> archiveTest) {
    this.budget = budget;
    this.journal = journal;
    this.screening = screening;
    this.archiveTest = archiveTest;
  }

  /** Returns a triage for a look at something, whose findings the job never sees. */
  Triage aside() {
    return new Triage(budget, new Journal(), screening, archiveTest);
  }

  Budget budget() {
    return budget;
  }

  Journal journal() {
    return journal;
  }

  boolean screensMail() {
    return screening != Screening.NONE;
  }

  /** Notes that a line of a text looks like the start of an archive. */
  void promises(Document document) {
    promising.add(document);
  }

  /**
   * Returns whether a text starts with a shell's name or a command that passes on its own file.
   * Binary data may follow so closely that the text was never searched for an archive.
   */
  static boolean startsInstaller(Bytes text) {
    String head = text.slice(0, Math.min(text.length(), INSTALLER_HEAD)).toLatin1();
    int nul = head.indexOf('\0');
    String lines = nul < 0 ? head : head.substring(0, nul);
    int firstEnd = 0;
    while (firstEnd < lines.length() && "\r\n".indexOf(lines.charAt(firstEnd)) < 0) {
      firstEnd++;
    }
    return ShellLine.of(lines.substring(0, firstEnd)).showsArchive()
        || (nul >= 0
            && lines.contains("\n")
            && lines.contains("$")
            && Pattern.compile(OWN_FILE).matcher(lines).find());
  }

  void forget(Document document) {
    promising.remove(document);
  }

  /** Returns whether a line of the text looks like the start of an archive. */
  public boolean isPromising(Document document) {
    return promising.contains(document);
  }

  /** Returns whether any text that was not set aside is promising. */
  public boolean sawPromise() {
    return !promising.isEmpty();
  }

  boolean holdsArchive(List<Document> documents) {
    for (Document document : documents) {
      if (isPromising(document) && archiveTest.test(document)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Does the work on one part. If that passes a limit before an archive shows, the job gets back
   * what the part has cost, and the caller must drop what came out of it.
   *
   * @return whether the work was finished
   */
  public boolean attempt(Location place, Runnable work, BooleanSupplier archiveSeen) {
    Budget.Mark mark = budget.beginAttempt();
    try {
      work.run();
      return true;
    } catch (LimitException e) {
      if (archiveLost || !budget.refund(mark)) {
        throw e;
      }
      // Set first, so that it holds if looking for an archive passes a limit too.
      archiveLost = true;
      if (archiveSeen.getAsBoolean()) {
        throw e;
      }
      archiveLost = false;
      firstExcess = firstExcess == null ? e : firstExcess;
      budget.hold(HELD_PER_PART);
      overLimit.add(new Trouble(place, "it " + e.getMessage()));
      return false;
    } finally {
      budget.endAttempt();
    }
  }

  void setAside(Trouble trouble) {
    budget.hold(HELD_PER_PART);
    damaged.add(trouble);
  }

  /**
   * Reports what was set aside. Where a person chose an input that holds nothing else, the trouble
   * is the answer.
   */
  public void finish(boolean archiveFound) {
    if (archiveFound || screensMail()) {
      for (List<Trouble> troubles : List.of(damaged, overLimit)) {
        for (Trouble trouble : troubles) {
          String message = "a part was not read to its end: " + trouble.problem();
          journal.report(FindingCode.PART_UNREAD, trouble.place(), null, message);
        }
      }
      return;
    }
    for (Trouble trouble : damaged) {
      journal.report(FindingCode.WRAPPER_CORRUPT, trouble.place(), null, trouble.problem());
    }
    if (firstExcess != null) {
      journal.enter(overLimit.get(0).place().input());
      throw firstExcess;
    }
  }
}
