package org.safeshar.sets.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.journal.Journal;
import org.safeshar.machine.Machine;
import org.safeshar.model.FindingCode;
import org.safeshar.outline.Program;
import org.safeshar.outline.Script;
import org.safeshar.outline.ScriptEnd;
import org.safeshar.sets.Bookkeeping;
import org.safeshar.sets.Part;
import org.safeshar.sets.PartSet;
import org.safeshar.shell.Shell;
import org.safeshar.verdict.Account;
import org.safeshar.verdict.Judge;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;
import org.safeshar.workspace.Workspace;

/** Runs single parts in one workspace, doing for them what other parts have left undone. */
final class PartRunner {
  private static final int MOST_VERSIONS_TRIED = 4;

  private final Workspace workspace;
  private final FileView files;
  private final Budget budget;
  private final Journal journal;
  private final Observer observer;
  private final Shell shell;
  private final EarlierFiles earlier;
  private final RunOptions options;
  private final Account account = new Account();

  PartRunner(
      Workspace workspace, Budget budget, Journal journal, Observer observer, RunOptions options) {
    this.workspace = workspace;
    this.files = workspace.newView();
    this.budget = budget;
    this.journal = journal;
    this.observer = observer;
    this.shell = new Shell(workspace, budget, journal, observer);
    this.earlier = new EarlierFiles(files, budget, journal);
    this.options = options;
  }

  /**
   * Runs a part's scripts.
   *
   * @param first whether it is the first of its set to run
   * @param afterGap whether the part before it has not handed over
   * @param adrift whether the start of the file that it continues is lacking
   */
  void run(PartSet.Member member, boolean first, boolean afterGap, boolean adrift) {
    Part part = member.part();
    Bookkeeping books = part.books();
    journal.enter(part.document().name());
    journal.moveTo(part.place().line());
    if (afterGap && member.number() > 1 && !books.sequenceFile().isEmpty()) {
      handOver(books.sequenceFile(), member.number());
    }
    // Some archivers make their lock folder in every part, and remove it only in the last.
    if (!books.lockFolder().isEmpty()
        && files.find(books.lockFolder(), false) instanceof Node.Directory) {
      remove(books.lockFolder());
    }
    account.used(part.outline());
    if (part.carriesData()) {
      new InstallerRun(part.outline(), workspace, options, account, observer, journal, budget)
          .deliver();
    } else {
      runScripts(part, first, adrift);
    }
  }

  private void runScripts(Part part, boolean first, boolean adrift) {
    for (Script script : part.scripts()) {
      earlier.beforeScript(script, part.firstScriptLine(), first);
      Program program = adrift ? Resumption.withoutFirstPayload(script, budget) : script.program();
      shell.judgeAbove(script.above(), script.document().firstLine());
      script.account(journal);
      ScriptEnd end =
          part.isFromArchiver() ? shell.run(program, options.arguments()) : runOnMachine(program);
      Judge.scriptEnd(end, journal);
      account.ran(script, end);
      earlier.afterScript();
    }
  }

  private ScriptEnd runOnMachine(Program program) {
    Machine machine = new Machine(journal, budget, options.layout().isRooted());
    try {
      return shell.run(program, options.arguments(), machine);
    } finally {
      journal.act(machine.actions());
      machine.reportGap(journal);
    }
  }

  /** Returns what has been done with the regions of the parts so far. */
  Account account() {
    return account;
  }

  /** Leaves the number that the missing part would have left. */
  private void handOver(String sequenceFile, int number) {
    try {
      int slash = sequenceFile.lastIndexOf('/');
      if (slash > 0 && files.find(sequenceFile.substring(0, slash), true) == null) {
        files.makeDirectory(sequenceFile.substring(0, slash), true);
      }
      files
          .openForWriting(sequenceFile, false, descriptor -> content -> {})
          .write(Content.of(Bytes.ofLatin1(number + "\n")));
    } catch (FileException e) {
      journal.report(FindingCode.COMMAND_FAILED, Latin1.decode(e.getMessage()));
    }
  }

  /** What an unfinished set keeps for its other parts would mislead the next set. */
  void removeScratch(Bookkeeping books) {
    remove(books.scratchFile());
    remove(books.sequenceFile());
    int slash = books.sequenceFile().lastIndexOf('/');
    if (slash > 0
        && files.find(books.sequenceFile().substring(0, slash), false)
            instanceof Node.Directory lock
        && lock != workspace.root()) {
      String folder = books.sequenceFile().substring(0, slash);
      for (String name : new ArrayList<>(lock.children().keySet())) {
        remove(folder + "/" + name);
      }
      remove(folder);
    }
    remove(books.lockFolder());
  }

  /** Removes a file or an empty folder, if the path names one. */
  private void remove(String path) {
    Node node = path.isEmpty() ? null : files.find(path, false);
    if (node instanceof Node.File
        || (node instanceof Node.Directory folder && folder.children().isEmpty())) {
      try {
        files.remove(path);
      } catch (FileException e) {
        journal.report(FindingCode.COMMAND_FAILED, Latin1.decode(e.getMessage()));
      }
    }
  }

  /** Of different copies of a part, takes the latest in which no damage shows. */
  Part choose(PartSet.Member member) {
    List<Part> versions = member.part().versions();
    Part chosen = versions.get(0);
    if (versions.size() == 1) {
      return chosen;
    }
    for (Part version : versions.subList(0, Math.min(versions.size(), MOST_VERSIONS_TRIED))) {
      if (isSound(new PartSet.Member(member.number(), version))) {
        chosen = version;
        break;
      }
    }
    for (Part version : versions) {
      if (version != chosen) {
        String message =
            "this copy of part " + member.number() + " differs from the one at " + chosen.place();
        journal.report(
            FindingCode.PART_CONFLICT, version.place(), null, message + ", which was used");
      }
    }
    return chosen;
  }

  private boolean isSound(PartSet.Member member) {
    Journal trial = new Journal();
    runAlone(List.of(member), trial);
    return Judge.worst(trial) == null;
  }

  /** Runs parts in a workspace of their own, and returns what they leave there. */
  FileView runAlone(List<PartSet.Member> members, Journal trial) {
    Observer checks = new Observer(trial, budget);
    Workspace alone = new Workspace(budget, trial, checks, options.layout().isRooted());
    PartRunner runner = new PartRunner(alone, budget, trial, checks, options);
    int previous = -2;
    for (PartSet.Member member : members) {
      boolean afterGap = member.number() != previous + 1;
      runner.run(
          member, false, afterGap, afterGap && !member.part().books().resumedFile().isEmpty());
      previous = member.number();
    }
    checks.finish(Map.of(), false);
    return alone.newView();
  }

  /** Returns whether a file was put back after a later script of its text, with a warning. */
  boolean hasRestored(String path) {
    return earlier.hasRestored(path);
  }

  Observer observer() {
    return observer;
  }
}
