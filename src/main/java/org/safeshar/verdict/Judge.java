package org.safeshar.verdict;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.ContentsLists;
import org.safeshar.checks.Observer;
import org.safeshar.input.RawInput;
import org.safeshar.journal.Journal;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.outline.Program;
import org.safeshar.outline.Statement;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;

/** Draws a job's verdict from what its scripts promised, did and were refused. */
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

  /** Judges the status with which a script has just ended. */
  public static void exitStatus(Program program, int status, Journal journal) {
    if (status != 0
        && !journal.has(FindingCode.PAYLOAD_LOST)
        && gaveUp(program, journal.here().line())) {
      journal.report(FindingCode.SCRIPT_FAILED, "the script stops here with status " + status);
    }
  }

  /** Other statuses are those of a last test or of a signature, and mean nothing. */
  private static boolean gaveUp(Program program, long line) {
    Statement.Run current = null;
    for (Statement statement : program) {
      current = statement instanceof Statement.Run run && run.line() <= line ? run : current;
    }
    for (Clause clause : current == null ? List.<Clause>of() : Clauses.all(current.clause())) {
      if (clause instanceof Clause.Simple command
          && command.line() == line
          && "exit".equals(command.name())
          && command.words().size() > 1) {
        return true;
      }
    }
    return false;
  }

  /** Holds the archives to what they stated, now that all have run and left these files. */
  public static void promises(Observer observer, Map<String, Content> files, Journal journal) {
    boolean complete = !journal.has(FindingCode.PARTS_MISSING);
    observer.finish(files, complete);
    if (!complete) {
      return;
    }
    // The archivers that write a table of sizes also write an exit.
    for (ContentsLists.Item last : observer.lists().cutOff()) {
      String name = Latin1.quote(last.name()) + ", the last file in its table of contents";
      String message = "the archive ends without an exit, and before " + name;
      journal.report(FindingCode.TRUNCATED, last.place(), Latin1.decode(last.name()), message);
    }
    for (ContentsLists.Item item : observer.lists().absent()) {
      String path = Latin1.decode(item.name());
      String message = Latin1.quote(item.name()) + " is in the list of contents, but never appears";
      journal.report(FindingCode.LISTED_FILE_MISSING, item.place(), path, message);
    }
  }

  /** Returns the report of a job that found no archive in its inputs. */
  public static Report withoutArchive(List<RawInput> inputs, Journal journal) {
    if (worst(journal) == null) {
      journal.enter(inputs.size() == 1 ? inputs.get(0).name() : inputs.size() + " inputs");
      journal.report(FindingCode.NO_ARCHIVE, "no shell archive or uuencoded file found");
    }
    return report(List.of(), journal);
  }

  /** Returns the report of a job that left these entries. */
  public static Report report(List<Entry> entries, Journal journal) {
    Verdict worst = worst(journal);
    return journal.toReport(worst != null ? worst : soundVerdict(entries), entries);
  }

  /** Folders and links have no content to check. With no entry at all, nothing was verified. */
  private static Verdict soundVerdict(List<Entry> entries) {
    for (Entry entry : entries) {
      if (entry.type() == Entry.Type.FILE && entry.coverage() == Coverage.NONE) {
        return Verdict.UNCHECKED;
      }
    }
    return entries.isEmpty() ? Verdict.UNCHECKED : Verdict.VERIFIED;
  }
}
