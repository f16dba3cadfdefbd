package org.safeshar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.input.Script;
import org.safeshar.input.parts.Bookkeeping;
import org.safeshar.input.parts.Part;
import org.safeshar.input.parts.PartSet;
import org.safeshar.input.parts.Resumption;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.shell.Shell;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Program;
import org.safeshar.syntax.Statement;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;
import org.safeshar.workspace.Workspace;

/** Runs sets in one workspace, bridging the gaps that missing parts leave. */
final class SetRunner {
  private static final int MOST_VERSIONS_TRIED = 4;

  private final Workspace workspace;
  private final FileView files;
  private final Budget budget;
  private final Journal journal;
  private final Shell shell;
  private final BareWriter bare;
  private final boolean overwrite;
  private final Set<String> partialFiles = new HashSet<>();

  SetRunner(
      Workspace workspace, Budget budget, Journal journal, Observer observer, boolean overwrite) {
    this.workspace = workspace;
    this.files = workspace.newView();
    this.budget = budget;
    this.journal = journal;
    this.shell = new Shell(workspace, budget, journal, observer);
    this.bare = new BareWriter(files, budget, journal);
    this.overwrite = overwrite;
  }

  /** Returns the files of which a missing part holds a piece. */
  Set<String> partialFiles() {
    return partialFiles;
  }

  /** Runs a set, and returns whether it proved to be an archive. */
  boolean run(PartSet set) {
    set.report(journal);
    List<PartSet.Member> members = new ArrayList<>();
    for (PartSet.Member member : set.members()) {
      members.add(new PartSet.Member(member.number(), choose(member)));
    }
    boolean anyScript = false;
    String unfinished = "";
    for (int i = 0; i < members.size(); i++) {
      PartSet.Member member = members.get(i);
      Bookkeeping books = member.part().books();
      boolean followsOn = i > 0 && leadsTo(members.get(i - 1), member);
      boolean adrift =
          !books.resumedFile().isEmpty()
              && (!followsOn || books.resumedFile().equals(unfinished))
              && member.number() > 1;
      runPart(member, i == 0, !followsOn, adrift);
      anyScript |= !member.part().scripts().isEmpty();
      unfinished =
          adrift && books.resumedFile().equals(books.unfinishedFile()) ? books.resumedFile() : "";
      if (adrift) {
        reportPartial(set, member, books.resumedFile());
      }
      if (i + 1 == members.size() || !leadsTo(member, members.get(i + 1))) {
        reportPartial(set, member, books.unfinishedFile());
      }
    }
    if (!set.isComplete()) {
      reportPartial(set, members.get(0), members.get(0).part().books().joinedFile());
      for (PartSet.Member member : members) {
        removeScratch(member.part().books());
      }
    }
    return bare.write(set, members, anyScript) || anyScript || !set.isComplete();
  }

  // A part that was cut short never hands over to the next.
  private static boolean leadsTo(PartSet.Member earlier, PartSet.Member later) {
    Bookkeeping next = later.part().books();
    return earlier.number() + 1 >= later.number()
        && (earlier.part().books().continues() || next.sequenceFile().isEmpty());
  }

  private void runPart(PartSet.Member member, boolean first, boolean afterGap, boolean adrift) {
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
    for (Script script : part.scripts()) {
      EarlierFiles earlier = new EarlierFiles(files, journal);
      if (first && script.firstLine() > part.firstScriptLine()) {
        earlier.protect(script, part.firstScriptLine(), budget);
      }
      Program program = adrift ? Resumption.withoutFirstPayload(script, budget) : script.program();
      int status = shell.run(program, overwrite ? List.of("-c") : List.of());
      if (status != 0 && !journal.has(FindingCode.PAYLOAD_LOST) && gaveUp(program)) {
        journal.report(FindingCode.SCRIPT_FAILED, "the script stops here with status " + status);
      }
      earlier.restore();
    }
  }

  /** Other statuses are those of a last test or of a signature, and mean nothing. */
  private boolean gaveUp(Program program) {
    long line = journal.here().line();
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

  private void reportPartial(PartSet set, PartSet.Member member, String file) {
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

  /** What an unfinished set keeps for its other parts would mislead the next set. */
  private void removeScratch(Bookkeeping books) {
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
  private Part choose(PartSet.Member member) {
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
    Observer observer = new Observer(trial, budget);
    Workspace alone = new Workspace(budget, trial, observer);
    boolean adrift = !member.part().books().resumedFile().isEmpty();
    new SetRunner(alone, budget, trial, observer, overwrite).runPart(member, false, true, adrift);
    observer.finish(Map.of(), false);
    return trial.worstVerdict() == null;
  }
}
