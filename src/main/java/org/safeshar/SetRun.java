package org.safeshar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Latin1;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.sets.Bookkeeping;
import org.safeshar.sets.PartSet;
import org.safeshar.workspace.FileView;

/** One set on its way through the workspace, a part at a time, across the gaps that it has. */
final class SetRun {
  private final PartSet set;
  private final PartRunner runner;
  private final FileView files;
  private final Budget budget;
  private final Journal journal;
  private final List<PartSet.Member> members = new ArrayList<>();
  private final Set<String> partialFiles = new HashSet<>();
  private int next;
  private String skippedFile = "";
  private boolean archive;

  SetRun(PartSet set, PartRunner runner, FileView files, Budget budget, Journal journal) {
    this.set = set;
    this.runner = runner;
    this.files = files;
    this.budget = budget;
    this.journal = journal;
  }

  /** Returns the files of which a missing part holds a piece. */
  Set<String> partialFiles() {
    return partialFiles;
  }

  /** Returns whether the set held more than stray lines that look encoded. */
  boolean provedArchive() {
    return archive;
  }

  /** Runs the next part, and after the last does what needs them all. */
  void runNext() {
    if (next == 0) {
      set.report(journal);
      for (PartSet.Member member : set.members()) {
        members.add(new PartSet.Member(member.number(), runner.choose(member)));
      }
    }
    PartSet.Member member = members.get(next);
    Bookkeeping books = member.part().books();
    String resumed = books.resumedFile();
    boolean afterGap = next == 0 || !leadsTo(members.get(next - 1), member);
    boolean adrift =
        member.number() > 1
            && books.isNumbered()
            && !resumed.isEmpty()
            && (afterGap || resumed.equals(skippedFile));
    runner.run(member, next == 0, afterGap, adrift);
    archive |= !member.part().scripts().isEmpty();
    skippedFile = adrift && resumed.equals(books.unfinishedFile()) ? resumed : "";
    if (adrift) {
      reportPartial(member, resumed);
    }
    next++;
    if (books.isNumbered() && (next == members.size() || !leadsTo(member, members.get(next)))) {
      reportPartial(member, books.unfinishedFile());
    }
    if (next == members.size()) {
      finish();
    }
  }

  // A part that was cut short never hands over to the next.
  private static boolean leadsTo(PartSet.Member earlier, PartSet.Member later) {
    return earlier.number() + 1 >= later.number()
        && (earlier.part().books().handsOver() || later.part().books().sequenceFile().isEmpty());
  }

  private void finish() {
    if (!set.isComplete()) {
      for (PartSet.Member member : members) {
        for (String file : member.part().books().joinedFiles()) {
          reportPartial(member, file);
        }
        runner.removeScratch(member.part().books());
      }
    }
    archive |= new BareWriter(files, budget, journal).write(set, members, archive);
    archive |= !set.isComplete();
  }

  private void reportPartial(PartSet.Member member, String file) {
    if (!file.isEmpty() && partialFiles.add(file)) {
      String what = files.find(file, false) == null ? " was not made" : " is partial";
      String why = set.isComplete() ? "cut short" : "missing";
      journal.report(
          set.isComplete() ? FindingCode.PAYLOAD_LOST : FindingCode.FILE_PARTIAL,
          member.part().place(),
          Latin1.decode(file),
          Latin1.quote(file) + what + ": some of it is in a part that is " + why);
    }
  }
}
