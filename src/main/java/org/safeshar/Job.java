package org.safeshar;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.LimitException;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.sets.PartSet;
import org.safeshar.sets.Planner;
import org.safeshar.workspace.FinalTree;
import org.safeshar.workspace.Workspace;

/** The pipeline from inputs to a report: load, unwrap, find, order, run and judge. */
final class Job {
  /** Gives a job its inputs, and counts them. */
  interface Supply {
    List<InputFiles.Loaded> load(Budget budget, Journal journal) throws IOException;
  }

  /** A report, and what is needed to go on when more parts arrive. */
  record Result(Report report, List<InputFiles.Loaded> inputs, Survey survey, List<PartSet> sets) {}

  private final Settings settings;
  private final Journal journal = new Journal();

  private Job(Settings settings) {
    this.settings = settings;
  }

  /** Reads the inputs as if they were unpacked in turn into one folder. */
  static Report read(List<Input> inputs, Settings settings) throws IOException {
    return run(inputs, settings).report();
  }

  /** Reads the inputs, and also tells which sets they form. */
  static Result run(List<Input> inputs, Settings settings) throws IOException {
    return run(List.of(), (budget, journal) -> InputFiles.load(inputs, budget, journal), settings);
  }

  /** Reads stored parts, and after them inputs that an earlier job has loaded. */
  static Result rerun(List<Document> stored, List<InputFiles.Loaded> inputs, Settings settings)
      throws IOException {
    Supply again =
        (budget, journal) -> {
          for (InputFiles.Loaded input : inputs) {
            budget.addInput(input.bytes().length());
          }
          return inputs;
        };
    return run(stored, again, settings);
  }

  private static Result run(List<Document> stored, Supply supply, Settings settings)
      throws IOException {
    Job job = new Job(settings);
    try {
      return Work.perform(settings.limits(), budget -> job.run(stored, supply, budget));
    } catch (LimitException e) {
      job.journal.report(FindingCode.LIMIT_EXCEEDED, String.valueOf(e.getMessage()));
      Report report = job.journal.toReport(Verdict.OVER_LIMIT, List.of());
      return new Result(report, List.of(), Survey.EMPTY, List.of());
    }
  }

  private Result run(List<Document> stored, Supply supply, Budget budget) throws IOException {
    List<InputFiles.Loaded> inputs = supply.load(budget, journal);
    Survey survey = Survey.of(stored, inputs, budget, journal);
    List<PartSet> sets = Planner.plan(survey.parts(), budget);

    Observer observer = new Observer(journal, budget);
    Workspace workspace = new Workspace(budget, journal, observer);
    PartRunner runner = new PartRunner(workspace, budget, journal, observer, settings.overwrite());
    Map<PartSet, SetRun> runs = new LinkedHashMap<>();
    for (PartSet set : sets) {
      runs.put(set, new SetRun(set, runner, workspace.newView(), budget, journal));
    }
    for (PartSet turn : Planner.turns(sets)) {
      Objects.requireNonNull(runs.get(turn)).runNext();
    }
    boolean archive = false;
    Map<String, Content> files = FinalTree.contents(workspace);
    for (SetRun run : runs.values()) {
      archive |= run.provedArchive();
      for (String partial : run.partialFiles()) {
        files.remove(partial);
      }
    }
    List<Entry> entries = List.of();
    if (archive) {
      observer.finish(files, !journal.has(FindingCode.PARTS_MISSING));
      entries = FinalTree.entries(workspace, settings.allowSensitive(), settings.stripComponents());
    } else if (journal.worstVerdict() == null) {
      journal.enter(inputs.size() == 1 ? inputs.get(0).name() : inputs.size() + " inputs");
      journal.report(FindingCode.NO_ARCHIVE, "no shell archive or uuencoded file found");
    }
    Verdict worst = journal.worstVerdict();
    Report report = journal.toReport(worst != null ? worst : soundVerdict(entries), entries);
    return new Result(report, inputs, survey, sets);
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
