package org.safeshar;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.LimitException;
import org.safeshar.checks.Observer;
import org.safeshar.input.Document;
import org.safeshar.input.Script;
import org.safeshar.input.ScriptFinder;
import org.safeshar.input.wrappers.Unwrapper;
import org.safeshar.journal.Journal;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.shell.Shell;
import org.safeshar.workspace.FinalTree;
import org.safeshar.workspace.Workspace;

/** The pipeline from inputs to a report: load, unwrap, find, order, run and judge. */
final class Job {
  private Job() {}

  /** Reads the inputs as if they were unpacked in turn into one folder. */
  static Report read(List<Input> inputs, Settings settings) throws IOException {
    Journal journal = new Journal();
    try (Budget budget = new Budget(settings.limits())) {
      List<Script> scripts = new ArrayList<>();
      for (InputFiles.Loaded input : InputFiles.load(inputs, budget)) {
        journal.enter(input.name());
        for (Document document : Unwrapper.unwrap(input.name(), input.bytes(), budget, journal)) {
          scripts.addAll(ScriptFinder.find(document, budget));
        }
      }
      if (scripts.isEmpty()) {
        journal.report(FindingCode.NO_ARCHIVE, "no shell archive or uuencoded file found");
        return journal.toReport(Objects.requireNonNull(journal.worstVerdict()), List.of());
      }
      Observer observer = new Observer(journal, budget);
      Workspace workspace = new Workspace(budget, journal, observer);
      for (Script script : scripts) {
        journal.enter(script.document().name());
        new Shell(workspace, budget, journal, observer)
            .run(script.program(), settings.overwrite() ? List.of("-c") : List.of());
      }
      observer.finish(FinalTree.contents(workspace), true);
      List<Entry> entries =
          FinalTree.entries(workspace, settings.allowSensitive(), settings.stripComponents());
      Verdict worst = journal.worstVerdict();
      return journal.toReport(worst != null ? worst : soundVerdict(entries), entries);
    } catch (LimitException e) {
      journal.report(FindingCode.LIMIT_EXCEEDED, String.valueOf(e.getMessage()));
      return journal.toReport(Verdict.OVER_LIMIT, List.of());
    }
  }

  private static Verdict soundVerdict(List<Entry> entries) {
    Verdict verdict = Verdict.UNCHECKED;
    for (Entry entry : entries) {
      if (entry.type() == Entry.Type.FILE) {
        if (entry.coverage() == Coverage.NONE) {
          return Verdict.UNCHECKED;
        }
        verdict = Verdict.VERIFIED;
      }
    }
    return verdict;
  }
}
