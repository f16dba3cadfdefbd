package org.safeshar.job;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BudgetedTask;
import org.safeshar.bytes.LimitException;
import org.safeshar.checks.Observer;
import org.safeshar.input.Document;
import org.safeshar.input.RawInput;
import org.safeshar.input.Screening;
import org.safeshar.journal.Journal;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Inspection;
import org.safeshar.model.Layout;
import org.safeshar.model.Limits;
import org.safeshar.model.Region;
import org.safeshar.model.Report;
import org.safeshar.output.Selection;
import org.safeshar.sets.FoundParts;
import org.safeshar.sets.IdleInputs;
import org.safeshar.sets.PartSet;
import org.safeshar.sets.Planner;
import org.safeshar.sets.run.OtherScripts;
import org.safeshar.sets.run.RawFiles;
import org.safeshar.sets.run.RunOptions;
import org.safeshar.sets.run.SetRun;
import org.safeshar.sets.waiting.JobResult;
import org.safeshar.verdict.ExpectedActions;
import org.safeshar.verdict.Judge;
import org.safeshar.verdict.MailJudge;
import org.safeshar.workspace.FinalTree;
import org.safeshar.workspace.Workspace;

/**
 * The pipeline from inputs to a report.
 *
 * @param overwrite whether scripts are passed {@code -c}
 * @param allowSensitive whether names such as {@code .git} may be written
 * @param stripComponents how many leading components each path loses
 * @param layout which tree of files is delivered
 * @param selection which entries will be asked for
 * @param screening how much of the input is taken for an archive
 * @param explaining whether the actions of every script are wanted, which takes further runs
 * @param expected the actions that scripts may have, if they are held to a list
 */
public record Job(
    boolean overwrite,
    boolean allowSensitive,
    int stripComponents,
    Layout layout,
    Selection selection,
    Screening screening,
    boolean explaining,
    @Nullable ExpectedActions expected)
    implements JobResult.Rereader {
  private interface Supply {
    List<RawInput> load(Budget budget, Journal journal) throws IOException;
  }

  /** Returns this job under another screening. */
  public Job with(Screening other) {
    return new Job(
        overwrite, allowSensitive, stripComponents, layout, selection, other, explaining, expected);
  }

  /** Returns this job as one that finds the actions of every script. */
  public Job withAllActions() {
    return new Job(
        overwrite, allowSensitive, stripComponents, layout, selection, screening, true, expected);
  }

  /** Reads the operands as if they were unpacked in turn into one folder. */
  public JobResult read(List<Operand> operands, Limits limits) throws IOException {
    return read(operands, limits, false);
  }

  /** Does the same. If the files are then to be written, it keeps more of them in memory. */
  public JobResult read(List<Operand> operands, Limits limits, boolean toBeWritten)
      throws IOException {
    return within(
        limits,
        Operand.namesOf(operands),
        List.of(),
        (budget, journal) -> {
          if (toBeWritten) {
            budget.expectWriting();
          }
          return InputFiles.load(operands, budget, journal);
        });
  }

  @Override
  public JobResult reread(List<Document> stored, List<RawInput> inputs, Limits limits)
      throws IOException {
    return within(
        limits,
        inputs.stream().map(RawInput::name).toList(),
        stored,
        (budget, journal) -> InputFiles.recount(inputs, budget));
  }

  private JobResult within(Limits limits, List<String> names, List<Document> stored, Supply supply)
      throws IOException {
    Journal journal = new Journal();
    try {
      return BudgetedTask.perform(
          limits,
          budget -> gated(run(names, stored, supply.load(budget, journal), budget, journal)));
    } catch (LimitException e) {
      journal.report(FindingCode.LIMIT_EXCEEDED, String.valueOf(e.getMessage()));
      return new JobResult(
          new Inspection(Judge.report(List.of(), journal), List.of(), List.of(), journal.actions()),
          List.of(),
          FoundParts.EMPTY,
          List.of());
    }
  }

  private JobResult gated(JobResult result) {
    return expected == null
        ? result
        : new JobResult(
            expected.judge(result.inspection()), result.inputs(), result.found(), result.sets());
  }

  private JobResult run(
      List<String> names,
      List<Document> stored,
      List<RawInput> inputs,
      Budget budget,
      Journal journal) {
    FoundParts found = FoundParts.of(stored, inputs, screening, budget, journal);
    List<PartSet> sets = Planner.plan(found.parts(), budget);
    Observer observer = new Observer(journal, budget);
    Workspace workspace = new Workspace(budget, journal, observer, layout.isRooted());
    RunOptions options = new RunOptions(overwrite, layout);
    SetRun.Outcome outcome = SetRun.runAll(sets, workspace, observer, options, budget, journal);
    OtherScripts others = new OtherScripts(journal, budget);
    boolean installed = layout == Layout.INSTALLED && others.install(found.others(), workspace);
    boolean anyScript = explaining && !installed && others.explain(found.others());
    if (explaining) {
      others.explainArchives(found.parts());
    }
    if (!outcome.archive() && !installed) {
      Report report =
          anyScript && expected != null
              ? Judge.report(List.of(), journal)
              : Judge.withoutArchive(names, journal);
      return new JobResult(
          new Inspection(report, List.of(), List.of(), journal.actions()), inputs, found, sets);
    }
    IdleInputs.report(inputs, found, sets, journal);
    Judge.promises(observer, outcome.wholeFiles(), journal);
    boolean raw = layout == Layout.RAW;
    List<Entry> entries =
        raw
            ? RawFiles.of(found.outlines(), outcome.account(), journal, budget)
            : FinalTree.entries(workspace, allowSensitive, stripComponents);
    List<Region> regions = Judge.regions(found.outlines(), outcome.account(), journal, budget);
    selection.tryInTime(entries, budget);
    for (Document rendering : found.renderings()) {
      Report shown = run(names, List.of(rendering), List.of(), budget, new Journal()).report();
      MailJudge.rendering(rendering, shown, entries, journal);
    }
    Report report =
        (raw
                ? Judge.rawReport(entries, outcome.wholeFiles().values(), journal)
                : Judge.report(entries, journal))
            .withSets(PartSet.statusOf(sets));
    return new JobResult(
        new Inspection(report, regions, journal.refusedMembers(), journal.actions()),
        inputs,
        found,
        sets);
  }
}
