package org.safeshar.sets.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.sets.Bookkeeping;
import org.safeshar.sets.PartSet;
import org.safeshar.sets.Planner;
import org.safeshar.verdict.Account;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.FinalTree;
import org.safeshar.workspace.SharedFiles;
import org.safeshar.workspace.Workspace;

/** One set on its way through the workspace, a part at a time, across the gaps that it has. */
public final class SetRun {
  /**
   * What running gave.
   *
   * @param archive whether the sets held more than lines that look encoded
   * @param wholeFiles the files that lack no part
   * @param account what was done with the regions of the texts
   */
  public record Outcome(boolean archive, Map<String, Content> wholeFiles, Account account) {}

  private final PartSet set;
  private final PartRunner runner;
  private final FileView files;
  private final SharedFiles sharedFiles;
  private final NameClashes clashes;
  private final Budget budget;
  private final Journal journal;
  private final List<PartSet.Member> members = new ArrayList<>();
  private final Set<String> partialFiles = new HashSet<>();
  private int next;
  private String skippedFile = "";
  private boolean archive;

  private SetRun(
      PartSet set, PartRunner runner, Workspace workspace, Budget budget, Journal journal) {
    this.set = set;
    this.runner = runner;
    this.files = workspace.newView();
    this.sharedFiles = workspace.sharedFiles();
    this.clashes = new NameClashes(runner, budget, journal);
    this.budget = budget;
    this.journal = journal;
  }

  /** Runs sets as if their parts were unpacked in turn into one folder. */
  public static Outcome runAll(
      List<PartSet> sets,
      Workspace workspace,
      Observer observer,
      RunOptions options,
      Budget budget,
      Journal journal) {
    PartRunner runner = new PartRunner(workspace, budget, journal, observer, options);
    Map<PartSet, SetRun> runs = new LinkedHashMap<>();
    for (PartSet set : sets) {
      runs.put(set, new SetRun(set, runner, workspace, budget, journal));
    }
    for (PartSet turn : Planner.turns(sets)) {
      Objects.requireNonNull(runs.get(turn)).runNext();
    }
    boolean archive = false;
    Map<String, Content> files = FinalTree.contents(workspace);
    for (SetRun run : runs.values()) {
      archive |= run.archive;
      files.keySet().removeAll(run.partialFiles);
    }
    return new Outcome(archive, files, runner.account());
  }

  /** Runs the next part, and after the last does what needs them all. */
  private void runNext() {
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
    // Parts that only a label joins are archives of their own.
    sharedFiles.startTurn(
        (set.isOneArchive() ? members.get(0) : member).part().position(), clashes);
    clashes.add(member);
    runner.run(member, next == 0, afterGap, adrift);
    if (!set.isOneArchive() || next + 1 == members.size()) {
      clashes.report(files);
    }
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
    archive |=
        new BareWriter(files, runner.observer(), budget, journal).write(set, members, archive);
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
